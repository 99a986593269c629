"""Whatever text a user pastes is accepted, or refused with a reason. What is accepted runs."""

from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from nagshim.codegen.validation import require_servable
from nagshim.nag.call import evaluate
from nagshim.nag.declare import BadDeclaration
from nagshim.nag.supplied.marking import Marked, distinct_types
from nagshim.nag.supplied.prototype import declared
from nagshim.nag.supplied.shapes import parse_shape

QUICK = settings(derandomize=True, max_examples=400, deadline=None)
PROTOTYPE = """double d01zzf_ ( void ( * f ) ( const Integer * n , double y [ ] ) ,
    const char * job , const Integer * n , double s [ 2 ] , Integer * ifail , Charlen k )"""
TYPES = "typedef enum { A = 1 , B } Side ; typedef struct { int p ; } * State ;"
SPECIFICATION = """real FUNCTION D01ZZF ( F , N , X , IFAIL )
    INTEGER , Intent ( In ) :: N , IFAIL \n real X ( 0 : N , 2 * N ) \n EXTERNAL F
    SUBROUTINE F ( Y ) \n complex * 16 Y ( N ) \n End"""


@st.composite
def mutated(draw, text):
    """The text, with a few of its words dropped, or replaced by others."""
    words = text.split(" ")
    spare = st.sampled_from(["", *words, "...", "{", '"', "#", "/*", "&", "\0", "é", "union", "9"])
    for _ in range(draw(st.integers(0, 4))):
        words[draw(st.integers(0, len(words) - 1))] = draw(spare)
    return " ".join(words)


def shapes_of(signature):
    for parameter in signature.parameters:
        yield parameter.argument.shape_code
        if parameter.argument.callback:
            yield from shapes_of(parameter.argument.callback)


@QUICK
@given(mutated(PROTOTYPE) | mutated(SPECIFICATION), st.just(TYPES) | mutated(TYPES))
def test_a_declaration_is_refused_or_has_shapes_that_evaluate(text, types):
    marked = Marked(lambda: None, text, {}, [], {}, distinct_types([types, types]), "here")
    with suppress(BadDeclaration):
        signature = declared(marked)
        require_servable([signature])
        for shape in shapes_of(signature):
            assert all(type(extent) is int for extent in evaluate(shape, {"n": 3, "ifail": 0}))


OPERATORS = st.sampled_from(["+", "-", "*", "/", "//", "%", "**", "<<", ">", " and ", ",", "@"])
EXPRESSIONS = st.recursive(
    st.sampled_from(["n", "m", "0", "2", "1.5", "'a'", "-n", "n.real", "()"]),
    lambda inner: (
        st.tuples(inner, OPERATORS, inner).map("".join)
        | st.tuples(st.sampled_from(["", "max", "abs", "mod", "eval"]), inner).map("%s(%s)".__mod__)
    ),
)


@QUICK
@given(EXPRESSIONS, st.integers(-9, 9), st.integers(-9, 9))
def test_a_shape_is_refused_or_gives_sizes(text, n, m):
    with suppress(BadDeclaration):
        extents = evaluate(f"({parse_shape('x', text)},)", {"n": n, "m": m})
        assert all(type(extent) is int and extent >= 0 for extent in extents)
