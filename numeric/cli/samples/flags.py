"""The flags that say how a file's rows were sampled."""

from dataclasses import dataclass
from typing import Annotated, get_args

from numeric.cli.options import in_panel
from numeric.inputs import choice
from numeric.statistic.contrast import ContrastName

Names = list[str] | None


_flag = in_panel("Groups, clusters and weights")
_BY = "A column of labels. Each group gets an interval, unless there is a --contrast."
_GROUP = "A group to use; repeat it for more. This sets their order, which is otherwise sorted."
_CONTRAST = "'difference' or 'ratio': the first group's or sample's statistic, minus or over the second's."
_UNPAIRED = "Each column is an independent sample, of any length."
_SAMPLE = "The variables of one independent sample, as 'U,V'; with --contrast, its columns. Repeat it."
_CLUSTERS = "A column of labels. Rows with the same label may be dependent."
_REQUIRE = "Stop at a row with no label for --by or --clusters, which is otherwise left out with a note."


@dataclass(frozen=True)
class SamplingFlags:
    """Samples in columns of their own may each have their own `clusters` and `weights`."""

    by: Annotated[str | None, _flag("COLUMN", _BY)] = None
    group: Annotated[Names, _flag("LABEL", _GROUP)] = None
    contrast: Annotated[str | None, _flag("NAME", _CONTRAST)] = None
    unpaired: Annotated[bool, _flag("", _UNPAIRED, "--unpaired")] = False
    sample: Annotated[Names, _flag("NAMES", _SAMPLE)] = None
    clusters: Annotated[Names, _flag("COLUMN", _CLUSTERS)] = None
    weights: Annotated[Names, _flag("COLUMN", "A column of sampling weights.")] = None
    require_labels: Annotated[bool, _flag("", _REQUIRE, "--require-labels")] = False
    keep_label: Annotated[Names, _flag("TEXT", "A label that only looks like a missing value, as NA.")] = None

    def __post_init__(self) -> None:
        if self.contrast is not None:
            choice(self.contrast, "--contrast", get_args(ContrastName))
        if self.group and self.by is None:
            raise ValueError("--group chooses among the labels of a column; name that column with --by")
        if self.contrast and not (self.by is not None or self.unpaired or self.sample):
            raise ValueError(
                "--contrast needs --by and a column of labels, or --unpaired and a column for each sample; "
                "for paired columns, give a formula such as 'E(X) - E(Y)'"
            )
        if self.contrast and self.sample and self.by is not None:
            raise ValueError("with --contrast, the samples come from either --by or --sample")
