"""The words that are recognised in headings and row labels, in lower case."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


DEGREES = _words("deg degree degrees degs ° º grad degrés grados ¡")
RADIANS = _words("rad rads radian radians")
NO_UNIT = _words("- 1 a vs v_s a.u. au none dimensionless") | {""}

QUANTITIES = _words(
    "x y z r u v w vx vy vz ux uy uz theta θ angle winkel aspect ba s0 aspectratio speed velocity "
    "efficiency power drag torque radius spin spinrate surfacespeed viscosity gap spheres clearance"
)
"""These are the commonest names of columns. They show which row of a header has the names."""

UNCERTAINTY = _words(
    "error errors err sigma σ std sd stdev stddev stderr se sem deviation uncertainty unc "
    "uncertainties ± rsd cv cov variation fehler unsicherheit erreur incertitude errore"
)
PER_CENT = _words("% percent percentage pct perc prozent")
RELATIVE = _words("relative rel fractional fraction frac rsd cv cov variation relativer relativo")
OF_AN_ERROR = _words(
    "standard dev st abs absolute absoluter bar bars one coefficient coeff on as "
    "total combined estimated est reading"
)

NEUTRAL = _words(
    "measured meas measurement observed obs experimental experiment exp data value values mean "
    "average averaged avg av ave swimming swim swimmer propulsion translation translational "
    "forward steady terminal net ring torus necklace disk disks disc sphere body hydrodynamic "
    "dissipated dissipation dynamic fluid ratio number of the in mittelwert moyenne"
)
"""These words do not change which quantity a heading names."""

CIRCUMSTANCES = _words(
    "from by with via using at as on over for and after before all each run runs trial trials "
    "repeat repeats repeated replicate replicates sample samples set series test batch day no "
    "two three four five six ten first second last final new old single raw corrected uncorrected "
    "calibrated smoothed filtered interpolated rounded approx nominal built tracked tracking "
    "tracker video videos camera image images imagej piv stopwatch ruler calipers sensor manual "
    "hand lab laboratory bench tank rig frame spatial position water oil silicone glycerol "
    "glycerine syrup room temperature this work our gemessen korrigiert mesuré mesurée"
)
"""These words say how a column was measured. A remark with any other word is asked about."""

ALTERING = _words(
    "log ln log10 lg sqrt square squared inverse reciprocal negative minus times divided scaled "
    "normalised normalized thousand thousands thousandths hundred hundreds million millions "
    "max maximum min minimum peak median rms magnitude n count variance ci confidence interval "
    "theory theoretical predicted model fitted residual difference surface spin rotation angular "
    "per doubled halved twice half multiplied offset"
)
"""These words change the quantity, so a row that has them over the names is no mere title."""

VALID = _words("valid isvalid chc vtkvalidpointmask")
INVALID = _words("mask masked ismasked flag flags status invalid outlier isnan vtkghosttype")
"""These two name the columns that say which rows count."""

SUMMARIES = _words(
    "mean means average averages avg median total totals subtotal sum stdev stddev std deviation "
    "variance sem mittelwert durchschnitt standardabweichung stabw summe moyenne écart somme "
    "media promedio desviación média desvio deviazione gemiddelde medel"
)
"""These words label a row that summarises the others."""

SHORT_SUMMARIES = _words(
    "sd se σ μ n count min max minimum maximum range var cv rsd rms error err standard dev st "
    "type typique estándar padrão grand overall"
)
"""These words may label such a row too, but may also be initials or the name of a run."""
