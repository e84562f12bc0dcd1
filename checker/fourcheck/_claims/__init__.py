"""The claims. Each module opens with what it claims, and with why its checks prove that.

Read `theorems` first, then `patterns`, `configurations`, `reducibility` and `rules`; then
`inference` and `tree`, which the rest share; then `edge_charge`, `wheels`, `positive_charge`,
`zero_charge` and `gluing`. A function marked `@cache` gives the same object whenever it is asked
the same question; no caller changes what that object says.
"""
