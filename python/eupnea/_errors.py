class EupneaError(ValueError):
    """Input that Eupnea cannot use. `code` is stable, and the text names the cause and the cure."""

    def __init__(self, code: str, message: str) -> None:
        # Both go into `args`, so that the error survives the way back from another process.
        super().__init__(code, message)
        self.code = code

    def __str__(self) -> str:
        return str(self.args[1])


class EupneaWarning(UserWarning):
    """Something about a recording that its figures do not show. `Result.warnings` keeps the texts."""
