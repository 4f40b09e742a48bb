"""Every kind of swimmer, by the name that the command line and the window know it by."""

from tanktread.physics.core.swimmer import AnySwimmer
from tanktread.physics.disks.swimmer import Disks
from tanktread.physics.necklace.swimmer import Necklace
from tanktread.physics.torus.swimmer import Torus

SWIMMERS: dict[str, type[AnySwimmer]] = {
    Torus.name: Torus,
    Necklace.name: Necklace,
    Disks.name: Disks,
}
