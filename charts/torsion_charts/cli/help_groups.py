"""A command's options under headings, so that fifty of them can be read."""

from dataclasses import fields

import click

from ..settings import Settings

# An option goes under the heading that has the group of its setting, or else its name.
_HEADINGS = {
    "Method": "model code theta compatibility factor ignore angle bar-sizes steel-layout no-tension-stiffening "
    "diagram rays",
    "Section and materials": "id b h section diameter area perimeter wall cover fc fy fyl fyt",
    "Steel": "bars stirrups al al-top al-bottom at s at-s bar-diameter aggregate",
    "Actions": "torque moment shear axial m-over-t v-over-t loads loads-sheet from envelope",
    "Reading a file": "beam sheet column decimal hash-bars cube-factor encoding",
    "Output": "out only format units plot report title quantity layout delimiter decimal-comma paper",
    "Charts of a build": "(charts)",
    "Pictures": "(formats) (look)",
    "Grid of the tables": "(grid)",
    "Fitted formulas": "(fits)",
    "Constants of the model": "(materials)",
    "National parameters of Eurocode 2": "(annex)",
    "Other options": "",
}
_SETTING_GROUPS = {own.name: f"({own.metadata['group']})" for own in fields(Settings)}


class Grouped(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        records = [(option, record) for option in self.get_params(ctx) if (record := option.get_help_record(ctx))]
        for heading in _HEADINGS:
            if own := [record for option, record in records if _heading(option) == heading]:
                with formatter.section(heading):
                    formatter.write_dl(own)


def _heading(option: click.Parameter) -> str:
    keys = _SETTING_GROUPS.get(option.name or ""), option.opts[0].removeprefix("--")
    return next((heading for key in keys for heading, own in _HEADINGS.items() if key in own.split()), "Other options")
