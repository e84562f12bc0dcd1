"""The trusted checker of fourcert bundles. Its only public interface is the command.

docs/proof.md leads from its claims to the theorems, and docs/format.md describes a bundle. Numbers
such as "Lemma 7.1" are those of arXiv:2603.24880. Read in this order:

    _definitions.py          coloring, Kempe change, level, occurrence, rule and charge, literally
    _plumbing/rejection.py   the four small helpers with which every claim rejects
    _fast/                   twins of a few definitions; at first, just take them at their word
    _claims/                 what is claimed, and why each check proves its claim
    __main__.py              the verdict
    _plumbing/               reading files and running on all cores; no mathematics
    _optional/               loaded only by --ledger, by --spot-check, and by theorem `contracts`
"""
