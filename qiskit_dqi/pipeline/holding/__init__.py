"""The ways of holding errors, one a file. A new one is a ``Holder`` in this list."""

from qiskit_dqi.pipeline.holding.absorbed import Absorbed, AbsorbedInPlace
from qiskit_dqi.pipeline.holding.sparse import Sparse
from qiskit_dqi.pipeline.holding.stored import Stored
from qiskit_dqi.pipeline.holding.streamed import Streamed
from qiskit_dqi.pipeline.plan import Holder

HOLDERS: dict[str, Holder] = {
    holder.name: holder
    for holder in (Stored(), Streamed(), Sparse(), Absorbed(), AbsorbedInPlace())
}
