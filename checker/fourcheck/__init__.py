"""The trusted checker of fourcert bundles. Its only public interface is the command.

docs/proof.md leads from its claims to the theorems, and docs/format.md describes a bundle. Numbers
such as "Lemma 7.1" are those of arXiv:2603.24880. Read in this order:

    _definitions.py   coloring, Kempe change, level, occurrence, rule and charge, literally
    _claims/          what is claimed, and why each check proves its claim
    _fast/            twins of a few definitions, which give the same answers much sooner
    __main__.py       the verdict
    _plumbing/        rejecting, reading files, running on all cores; no mathematics
    _optional/        loaded only by --ledger, by --spot-check, and by the theorem `contracts`
"""
