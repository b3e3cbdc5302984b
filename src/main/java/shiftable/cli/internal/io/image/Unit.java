package shiftable.cli.internal.io.image;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Units of length and time under the names that ImageJ, OME-XML and OME-Zarr give them. */
public enum Unit {
  PICOMETRE(false, -12, "pm", "picometer", ""),
  ANGSTROM(false, -10, "\u00c5", "angstrom", "a \u00e5ngstr\u00f6m"),
  NANOMETRE(false, -9, "nm", "nanometer", ""),
  MICROMETRE(false, -6, "\u00b5m", "micrometer", "um \u03bcm micron \ufffdm ?m"),
  MILLIMETRE(false, -3, "mm", "millimeter", ""),
  CENTIMETRE(false, -2, "cm", "centimeter", ""),
  DECIMETRE(false, -1, "dm", "decimeter", ""),
  METRE(false, 0, "m", "meter", ""),
  KILOMETRE(false, 3, "km", "kilometer", ""),
  INCH(false, "0.0254", "in", "inch", "inche"),
  NANOSECOND(true, -9, "ns", "nanosecond", "nsec"),
  MICROSECOND(true, -6, "\u00b5s", "microsecond", "us usec \u03bcs"),
  MILLISECOND(true, -3, "ms", "millisecond", "msec"),
  SECOND(true, 0, "s", "second", "sec"),
  MINUTE(true, "60", "min", "minute", ""),
  HOUR(true, "3600", "h", "hour", "hr"),
  DAY(true, "86400", "d", "day", "");

  private static final Map<String, Unit> BY_NAME = byName();

  private final boolean time;
  private final BigDecimal size;
  private final String symbol;
  private final String word;
  private final String otherNames;

  Unit(boolean time, int powerOfTen, String symbol, String word, String otherNames) {
    this(time, "1e" + powerOfTen, symbol, word, otherNames);
  }

  Unit(boolean time, String size, String symbol, String word, String otherNames) {
    this.time = time;
    this.size = new BigDecimal(size);
    this.symbol = symbol;
    this.word = word;
    this.otherNames = otherNames;
  }

  /** The unit of length with this name, in the singular or the plural. */
  public static @Nullable Unit ofLength(String name) {
    return named(name, false);
  }

  /** A duration in seconds; NaN if its unit is not known. */
  public static double seconds(double duration, String unit) {
    Unit named = named(unit, true);
    return named == null ? Double.NaN : named.in(SECOND, duration);
  }

  /** A length in another unit; NaN if the two differ and one is not known. */
  public static double convert(double length, String from, String to) {
    if (from.equals(to)) {
      return length;
    }
    Unit source = ofLength(from);
    Unit target = ofLength(to);
    return source == null || target == null ? Double.NaN : source.in(target, length);
  }

  private static @Nullable Unit named(String name, boolean time) {
    String lower = name.trim().toLowerCase(Locale.ROOT).replace("metre", "meter");
    Unit unit = BY_NAME.get(lower);
    return unit != null && unit.time == time ? unit : null;
  }

  private static Map<String, Unit> byName() {
    Map<String, Unit> units = new HashMap<>();
    for (Unit unit : values()) {
      String names = (unit.symbol + " " + unit.word + " " + unit.otherNames).trim();
      for (String known : names.toLowerCase(Locale.ROOT).split(" ", -1)) {
        units.put(known, unit);
        units.putIfAbsent(known.length() > 1 ? known + "s" : known, unit);
      }
    }
    return units;
  }

  /** In decimal arithmetic, so that 300 nm are exactly the 0.3 µm that a user would type. */
  private double in(Unit other, double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .multiply(size)
            .divide(other.size, MathContext.DECIMAL64)
            .doubleValue()
        : value;
  }

  /** The name in OME-XML. */
  public String symbol() {
    return symbol;
  }

  /** The name in OME-Zarr. */
  public String word() {
    return word;
  }
}
