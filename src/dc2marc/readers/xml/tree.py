"""Builds a tree of elements, and yields each as it closes, so that it can be dropped after use."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from dc2marc.errors import InputError
from dc2marc.readers.input import CutOffError
from dc2marc.readers.limits import require_record_size
from dc2marc.readers.xml.tokens import End, Start, Tokenizer

MAX_DEPTH = 100
MAX_TOKENS = 1_000_000  # tags and texts, from the end of one record to the end of the next
_EARLY_PARTS = 200


@dataclass(slots=True, eq=False)
class XmlNode:
    """An element, or the document that holds the root. `local` is its name without the prefix."""

    name: str = ""  # as written; empty for the document
    prefix: str = ""
    local: str = ""
    attributes: dict[str, str] = field(default_factory=dict)
    namespaces: dict[str, str] = field(default_factory=dict)
    parent: "XmlNode | None" = None
    line: int = 0
    content: "list[XmlNode | str]" = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    ended_by: str = ""  # the name in the end tag, which may be that of an element around it

    @property
    def is_closed(self) -> bool:
        """Whether it had its own end tag, and was not ended by the end of an element around it."""
        return self.ended_by == self.name

    @property
    def namespace(self) -> str:
        """Its namespace, or "" if that is not declared, as in a record cut out of a larger file."""
        return self.namespaces.get(self.prefix, "")

    @property
    def children(self) -> list["XmlNode"]:
        """Its child elements, without the text between them."""
        return [part for part in self.content if isinstance(part, XmlNode)]

    @property
    def is_value(self) -> bool:
        """Whether it holds one text and nothing else, or is empty."""
        content = self.content
        return not content or (len(content) == 1 and isinstance(content[0], str))

    @property
    def own_text(self) -> str:
        """The text directly in it, without that of its children, stripped of white space."""
        return "".join([part for part in self.content if isinstance(part, str)]).strip()

    def text(self, between: str = "") -> str:
        """Return all the text in it and in its descendants, with `between` joining the parts."""
        parts = [part if isinstance(part, str) else part.text(between) for part in self.content]
        return between.join(parts)

    def child(self, local: str) -> "XmlNode | None":
        """Return the first child with this local name, if there is one."""
        for part in self.content:
            if isinstance(part, XmlNode) and part.local == local:
                return part
        return None

    def has_early_child(self, names: tuple[str, ...]) -> bool:
        """Tell whether one of the first children has one of these local names.

        It does not look at them all, because it may be asked again for each child of a long list.
        """
        return any(isinstance(n, XmlNode) and n.local in names for n in self.content[:_EARLY_PARTS])

    def child_text(self, local: str) -> str:
        """Return the stripped text of the first child with this local name, or else ""."""
        child = self.child(local)
        return child.text().strip() if child else ""

    def attribute(self, local: str) -> str:
        """Return the stripped value of the attribute with this local name, or else ""."""
        for name, value in self.attributes.items():
            if name.rpartition(":")[2] == local:
                return value.strip()
        return ""

    def inherited(self, name: str) -> str:
        """Return an attribute such as xml:lang from this element or else from an ancestor."""
        node: XmlNode | None = self
        while node and name not in node.attributes:
            node = node.parent
        return node.attributes[name] if node else ""

    def ancestors(self) -> Iterator["XmlNode"]:
        """Yield the parent, then its parent, and so on up to the document."""
        node = self.parent
        while node:
            yield node
            node = node.parent

    def walk(self) -> Iterator["XmlNode"]:
        """Yield this element and all its descendants, in document order."""
        yield self
        for child in self.children:
            yield from child.walk()

    def dismantle(self) -> None:
        """Break the cycles in a tree that has been read, so that its memory is reused at once."""
        self.parent = None
        for part in self.content:
            if isinstance(part, XmlNode):
                part.dismantle()

    def all_faults(self) -> list[str]:
        """Return the parser's warnings about this element and its descendants."""
        faults = [*self.faults]
        for part in self.content:
            if isinstance(part, XmlNode):
                faults += part.all_faults()
        return faults


class XmlParser:
    """Yields each element as it closes, and repairs missing or stray end tags.

    `is_ended_by` is given the open element and the name of a start tag. It tells whether that tag
    shows that the element lacks its end tag. Iterating raises InputError if the text is cut off or
    passes a limit.
    """

    def __init__(
        self, pieces: Iterable[str], is_ended_by: Callable[[XmlNode, str], bool] | None = None
    ) -> None:
        self.document = self._open = XmlNode()
        self._tokens = Tokenizer(pieces, self._open_names)
        self._is_ended_by = is_ended_by
        self.depth = 0  # how many elements are open
        self._end_tag = ""  # the name in the present token, if that is an end tag
        self._dropped_at = 0
        self._tokens_held = 0

    def __iter__(self) -> Iterator[XmlNode]:
        for token in self._tokens:
            if isinstance(token, str):
                self._open.content.append(token)
            elif isinstance(token, Start):
                if self._is_ended_by and self._is_ended_by(self._open, token.name):
                    self._open.faults.append(f"<{self._open.name}> is never closed")
                    yield from self._end(self._open.name)
                self._start(token)
            elif isinstance(token, End):
                self._end_tag = token.name
                yield from self._end(token.name)
                self._end_tag = ""
            else:
                self._open.faults.append(token.message)
            self._require_room()
        if self._open.parent:
            raise CutOffError(
                f"cut off at line {self._tokens.line}, inside <{self._open.name}>, "
                "so records may be missing"
            )
        if self._tokens.ends_in_markup:
            raise CutOffError(f"cut off at line {self._tokens.line}, so records may be missing")

    def drop(self, node: XmlNode) -> None:
        """Remove the element that has just closed from the tree, with the white space before it."""
        siblings = node.parent.content if node.parent else []
        if siblings and siblings[-1] is node:
            siblings.pop()
        while siblings and isinstance(siblings[-1], str) and not siblings[-1].strip():
            siblings.pop()
        self._dropped_at = self._tokens.position
        self._tokens_held = 0

    def next_sibling(self, node: XmlNode) -> tuple[str, int] | None:
        """Return the unparsed text and the line of the next element, if it is named as `node` is.

        `node` is the element that has just closed, and it must have been dropped.
        """
        has_own_end_tag = self._end_tag == node.name and node.parent is self._open
        if not has_own_end_tag or (self._is_ended_by and self._is_ended_by(self._open, node.name)):
            return None
        return self._tokens.next_element(node.name)

    def skip_sibling(self) -> None:
        """Go on after the element that `next_sibling` has returned, as if it had been dropped."""
        self._tokens.skip_element()
        self._dropped_at = self._tokens.position

    def _require_room(self) -> None:
        line = self._tokens.line
        require_record_size(self._tokens.position - self._dropped_at, line)
        self._tokens_held += 1
        if self._tokens_held > MAX_TOKENS:
            raise InputError(f"line {line}: no record ends within {MAX_TOKENS:,} tags and texts")

    def _open_names(self) -> list[str]:
        return [node.name for node in (self._open, *self._open.ancestors())]

    def _start(self, tag: Start) -> None:
        if self.depth == MAX_DEPTH:
            raise InputError(f"line {self._tokens.line}: elements nest more than {MAX_DEPTH} deep")
        names = [name for name in tag.attributes if name.partition(":")[0] == "xmlns"]
        declared = {name[len("xmlns:") :]: tag.attributes.pop(name).strip() for name in names}
        namespaces = self._open.namespaces | declared if declared else self._open.namespaces
        prefix, _, local = tag.name.rpartition(":")
        node = XmlNode(
            tag.name, prefix, local, tag.attributes, namespaces, self._open, self._tokens.line
        )
        self._open.content.append(node)
        self._open = node
        self.depth += 1

    def _end(self, name: str) -> Iterator[XmlNode]:
        if name != self._open.name and all(name != node.name for node in self._open.ancestors()):
            self._open.faults.append(f"</{name}> closes nothing")
            return
        while parent := (node := self._open).parent:
            self._open = parent
            self.depth -= 1
            node.ended_by = name
            if node.name == name:
                yield node
                return
            node.faults.append(f"<{node.name}> is never closed")
            if node.own_text:
                _end_at_first_child(node, parent)
            yield node


def _end_at_first_child(node: XmlNode, parent: XmlNode) -> None:
    """Move the children of an unclosed value to its parent, because they are the next values."""
    if children := node.children:
        first = node.content.index(children[0])
        parent.content += node.content[first:]
        del node.content[first:]
        for child in children:
            child.parent = parent
