import click


@click.command()
def wall() -> None: ...
