"""Users' sheets as cases: what each heading, unit and cell means. `batch` and `lookup --from` both read through it."""
