from . import figures as figures
from . import formulas as formulas
from . import labs as labs
from ._display import Table as Table
from .figures.curves import plot as plot
from .figures.drawing import draw as draw
from .lifetimes.base import Lifetime as Lifetime
from .lifetimes.bounded import Beta as Beta
from .lifetimes.bounded import Uniform as Uniform
from .lifetimes.custom import lifetime as lifetime
from .lifetimes.gamma import Gamma as Gamma
from .lifetimes.normal import Lognormal as Lognormal
from .lifetimes.normal import Normal as Normal
from .lifetimes.weibull import Exponential as Exponential
from .lifetimes.weibull import Gumbel as Gumbel
from .lifetimes.weibull import Rayleigh as Rayleigh
from .lifetimes.weibull import Weibull as Weibull
from .systems.component import Component as Component
from .systems.design import reliability_needed as reliability_needed
from .systems.design import units_needed as units_needed
from .systems.networks import network as network
from .systems.networks import network_from_matrix as network_from_matrix
from .systems.simple import k_of_n as k_of_n
from .systems.simple import parallel as parallel
from .systems.simple import series as series
from .systems.standby import standby as standby

__version__: str
