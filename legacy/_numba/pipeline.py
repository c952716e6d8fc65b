"""The compiler passes that a kernel goes through."""

import logging
from typing import Any

from numba.core import compiler, ir, typed_passes, untyped_passes
from numba.core.compiler_machinery import FunctionPass, PassManager, register_pass

OPTIONS = {"_nrt": False, "error_model": "numpy"}  # no kernel allocates or counts references


@register_pass(mutates_CFG=False, analysis_only=False)
class _FreeVariables(FunctionPass):  # type: ignore[misc]
    """Without SSA, `K = CONSTANT` would tie K to that one value. Put a temporary between them."""

    _name = "legacy_free_variables"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        for block in state.func_ir.blocks.values():
            body, block.body = block.body, []
            for line in body:
                if isinstance(line, ir.Assign) and isinstance(line.value, ir.Global):
                    if not line.target.is_temp:
                        temporary = block.scope.make_temp(line.loc)
                        block.body.append(ir.Assign(line.value, temporary, line.loc))
                        line.value = temporary
                block.body.append(line)
        return True


class Pipeline(compiler.CompilerBase):  # type: ignore[misc]
    """numba's passes less its rewrites and SSA, which are slow on a long loop of labels."""

    def define_pipelines(self) -> list[Any]:
        function = self.state.func_id.func
        logging.getLogger("legacy").debug(
            "compiling %s.%s", function.__module__, function.__name__, extra={"routine": True}
        )
        passes = PassManager("legacy")
        for step in (
            untyped_passes.TranslateByteCode,
            untyped_passes.FixupArgs,
            untyped_passes.IRProcessing,
            _FreeVariables,
            typed_passes.NopythonTypeInference,
            typed_passes.IRLegalization,
            typed_passes.AnnotateTypes,
            typed_passes.NativeLowering,
            typed_passes.NoPythonBackend,
        ):
            passes.add_pass(step, step.name())
        passes.finalize()
        return [passes]
