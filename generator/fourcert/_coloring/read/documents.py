"""Graphs in nested documents: GraphML and GML through networkx, and JSON."""

import json
import re
import warnings
from collections.abc import Callable
from typing import Any

from ..._errors import InputError
from ..graph import Graph
from .foreign import refusal
from .labels import GraphBuilder
from .source import Source, shortened

_NAMESPACE = 'xmlns="http://graphml.graphdrawing.org/xmlns"'


def read_graphml(source: Source) -> Graph:
    """The vertices are the nodes' ids."""
    import networkx  # slow to import

    data = source.data
    if (entity := data.find(b"<!ENTITY")) >= 0:
        raise source.error(entity, "XML entities are not read, as they can expand without limit")
    graphs = re.finditer(rb"<(\w+:)?graph[\s>/]", data)
    next(graphs, None)
    if second := next(graphs, None):  # networkx would leave it out in silence
        raise source.error(second.start(), "a second or nested graph is not read; flatten the file")
    text = data.decode().lstrip()
    if not re.search(r"<graphml[^<>]*\sxmlns\s*=", text):
        text = text.replace("<graphml", f"<graphml {_NAMESPACE}", 1)
    parse: Any = networkx.parse_graphml  # its declared type allows only a class as `node_type`
    network = _parsed(source, "GraphML", lambda: parse(text, node_type=_given_id))
    if network.number_of_edges() == 0 and re.search(r"<edge\s", text):
        raise source.fault("not valid GraphML: its edges are outside its graph")
    return _graph_of(source, network, {node: node for node in network})


def _given_id(text: str | None) -> str:
    if not text:
        raise ValueError("a node has no id, or an edge has no source or target")
    return text


def read_gml(source: Source) -> Graph:
    """The vertices are the nodes' labels if each has its own, and otherwise their ids."""
    import networkx  # slow to import

    # networkx refuses a repeated edge unless the graph says that it may have some.
    text = re.sub(r"(?m)^(\s*graph\s*\[)", r"\1 multigraph 1 ", source.data.decode(), count=1)
    network = _parsed(source, "GML", lambda: networkx.parse_gml(text, label="id"))
    labels = {node: str(label) for node, label in network.nodes(data="label", default="")}
    if len(set(labels.values()) - {""}) < len(labels):
        if any(labels.values()):
            source.notes.append("the vertices are the ids, as the labels repeat or are missing")
        labels = {node: str(node) for node in network}
    return _graph_of(source, network, labels)


def _parsed(source: Source, name: str, parse: Callable[[], Any]) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):  # they are about attributes
            return parse()
    except MemoryError:
        raise
    except Exception as error:  # networkx lets errors of many kinds through
        cause = f"not valid {name}: {str(error)[:200]}"
        if place := re.search(r"line (\d+), column|at \((\d+), \d+\)", str(error)):
            raise InputError(f"{source.path}:{place[1] or place[2]}: {cause}") from None
        raise source.fault(cause) from None


def _graph_of(source: Source, network: Any, labels: dict[Any, str]) -> Graph:
    builder = GraphBuilder()
    for label in labels.values():
        builder.add_vertex(label, source.fault)
    if len(builder.numbers) < len(labels):
        raise source.fault("two nodes have the same id")
    for node, other in network.edges():
        builder.add_edges(labels[node], [labels[other]], source.fault)
    return builder.graph()


def parse_json(source: Source) -> Any:
    """A key that an object has twice would lose its first value in silence."""

    def as_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if len(members) < len(pairs):
            seen: set[str] = set()
            for key, _ in pairs:
                if key in seen:
                    raise source.fault(f"an object has the key {shortened(key)!r} twice")
                seen.add(key)
        return members

    text = source.data.decode()
    if "```" in text:
        text = re.sub(r"(?m)^```\w*$", "", text)
    try:
        return json.loads(text, object_pairs_hook=as_object)
    except json.JSONDecodeError as error:
        is_sequence = error.msg == "Extra data" or text.startswith("\x1e")
        if is_sequence and text[error.pos : error.pos + 1] in ("{", "\x1e"):
            raise refusal(source, "a sequence of JSON values", "join them into one") from None
        cause = f"not valid JSON: {error.msg}, at column {error.colno}"
        raise InputError(f"{source.path}:{error.lineno}: {cause}") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise source.fault("this JSON is nested too deeply, or has too long a number") from None


def json_graph(source: Source, document: Any) -> Graph:
    """Nodes and links, as networkx and D3 write them; or lists of neighbors; or pairs."""
    builder = GraphBuilder()
    is_object = isinstance(document, dict)
    if is_object and ("edges" in document or "links" in document):
        _add_links(source, builder, document)
    elif is_object and "nodes" not in document and all(map(_is_list, document.values())):
        for label, neighbors in document.items():
            builder.add_edges(label, (_label(source, one) for one in neighbors), source.fault)
    elif _is_list(document):
        _add_links(source, builder, {"edges": document})
    else:
        raise source.fault(
            "this JSON is neither GeoJSON, TopoJSON, nodes with edges or links, "
            "lists of neighbors by name, nor a list of pairs"
        )
    return builder.graph()


def _is_list(value: Any) -> bool:
    return isinstance(value, list)


def _label(source: Source, value: Any) -> str:
    """networkx writes a tuple as a list."""
    if _is_list(value) and all(isinstance(part, str | int | float) for part in value):
        return str(tuple(value))
    if not isinstance(value, str | int | float) or value == "":
        raise source.fault(f"expected a vertex, but found {shortened(json.dumps(value))}")
    return str(value)


def _add_links(source: Source, builder: GraphBuilder, document: dict[str, Any]) -> None:
    nodes = document.get("nodes", [])
    groups = [document.get("edges", []), document.get("links", [])]
    if not all(map(_is_list, [nodes, *groups])):
        raise source.fault("`nodes`, `edges` and `links` must be lists")
    labels = [_label(source, _node_name(node, at)) for at, node in enumerate(nodes)]
    for label in labels:
        if label in builder.numbers:
            raise source.fault(f"two nodes are named {shortened(label)!r}")
        builder.add_vertex(label, source.fault)
    pairs = [_link_ends(source, link) for group in groups for link in group]
    strays = [end for pair in pairs for end in pair if end not in builder.numbers]
    if labels and strays:  # D3 counts the nodes from 0
        by_position = {str(at): label for at, label in enumerate(labels)}
        if any(end not in by_position for pair in pairs for end in pair):
            raise source.fault(f"an edge has the end {shortened(strays[0])!r}, which is no node")
        pairs = [(by_position[first], by_position[second]) for first, second in pairs]
        source.notes.append("the ends of edges taken as positions in `nodes`")
    for first, second in pairs:
        builder.add_edges(first, [second], source.fault)


def _node_name(node: Any, position: int) -> Any:
    if not isinstance(node, dict):
        return node
    return next((node[key] for key in ("id", "key", "name") if key in node), position)


def _link_ends(source: Source, link: Any) -> tuple[str, str]:
    if _is_list(link) and (len(link) == 2 or (len(link) == 3 and isinstance(link[2], dict))):
        return _label(source, link[0]), _label(source, link[1])
    for first, second in ("source", "target"), ("from", "to"):
        if isinstance(link, dict) and first in link and second in link:
            return _label(source, link[first]), _label(source, link[second])
    shown = shortened(json.dumps(link))
    raise source.fault(f"expected a pair, or an edge with a source and a target, but found {shown}")
