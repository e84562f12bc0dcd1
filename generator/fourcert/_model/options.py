"""What the help text shares with the work itself. It imports nothing: every command loads it."""

ROUNDS = 24  # of `discover`, by default
ITEMS = (
    "configuration:NAME, rule:NAME, combination:NUMBER, wheel:5556679, cartwheel:DEGREE:NUMBER "
    "or gluing:CLAIM:NUMBER"
)
