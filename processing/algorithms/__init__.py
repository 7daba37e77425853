"""One algorithm per file."""

from .allocatedemand import AllocateDemand
from .buildnetwork import BuildNetwork
from .checknetwork import CheckNetwork
from .comparemethods import CompareMethods
from .examplenetwork import ExampleNetwork
from .exportinp import ExportInp
from .importinp import ImportInp
from .installepanet import InstallEpanet
from .optimize import Optimize
from .partition import Partition
from .planupgrades import PlanUpgrades
from .simulate import Simulate
from .sizeseries import SizeSeries
from .tradeoff import Tradeoff
from .writeback import WriteBack

ALGORITHMS = (
    Optimize,
    Tradeoff,
    Simulate,
    Partition,
    CheckNetwork,
    BuildNetwork,
    AllocateDemand,
    SizeSeries,
    CompareMethods,
    ImportInp,
    ExportInp,
    WriteBack,
    ExampleNetwork,
    InstallEpanet,
    PlanUpgrades,
)
