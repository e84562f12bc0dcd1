"""The trusted checker of fourcert bundles. Its only public interface is the command.

Read the modules in this order:

    _bundle           reading untrusted files, and rejecting
    _patch            pieces of a triangulation, and what follows from them
    _configurations   claim `configurations`
    _reducibility     claim `reducibility`
    _rules            claim `rules`
    _tree             proofs by cases
    _combinations     claims `edge-charge` and `edge-charge-unblocked`
    _catalog          which of many patterns may fit around a vertex
    _cartwheels       claim `positive-charge`
    _zero_charge      claims `zero-charge` and `low-degree`
    _gluing           claims `degree-8`, `twin-x`, `triangle-777` and `degree-7`
    _theorems         which claims make up a theorem
    _workers          all cores, and progress
    __main__          the command line and the verdict
"""
