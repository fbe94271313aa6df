"""Pins the public names, signatures and flags. Run this file to write the list anew."""

import dataclasses
import inspect
from pathlib import Path

import qiskit_dqi
from qiskit_dqi import cli

PINNED = Path(__file__).with_name("public_surface.txt")


def signature(function):
    """Without annotations, which no caller depends on."""
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters]))


def class_surface(path, kind):
    is_result = dataclasses.is_dataclass(kind)
    is_built_by_users = not (is_result or inspect.isabstract(kind) or issubclass(kind, Exception))
    is_protocol = getattr(kind, "_is_protocol", False)
    yield path + (signature(kind.__call__ if is_protocol else kind) if is_built_by_users else "")
    own = [base for base in kind.__mro__ if base.__module__.startswith("qiskit_dqi")]
    names = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))}
    for name in sorted(name for name in names if not name.startswith("_")):
        member = getattr(kind, name, None)
        yield f"{path}.{name}{signature(member) if callable(member) else ''}"


def module_surface(module):
    for name in sorted(module.__all__):
        value, path = getattr(module, name), f"{module.__name__}.{name}"
        if inspect.ismodule(value):
            yield from module_surface(value)
        elif inspect.isclass(value):
            yield from class_surface(path, value)
        else:
            yield path + signature(value)


def command_surface():
    for command in cli._COMMANDS:
        parser = cli._parser(command)._subparsers._group_actions[0].choices[command]
        for action in parser._actions:
            flag = " ".join(action.option_strings) or action.dest
            yield f"qiskit-dqi {command} {flag} {'|'.join(action.choices or ())}".rstrip()


def surface():
    return [*module_surface(qiskit_dqi), *command_surface()]


def test_the_public_surface_is_the_pinned_one():
    assert surface() == PINNED.read_text("utf-8").splitlines()


if __name__ == "__main__":
    PINNED.write_text("\n".join(surface()) + "\n", "utf-8")
