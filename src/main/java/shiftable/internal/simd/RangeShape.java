package shiftable.internal.simd;

/** The range kernels of {@link WindowLoops#precise}, as functions of a difference u. */
public enum RangeShape {
  /** 2^(−u²). */
  GAUSSIAN(1.1774100225154747),
  /** 2^(−|u|). */
  EXPONENTIAL(0.6931471805599453),
  /** 1 / (1 + u²). */
  CAUCHY(1),
  /** (1 − u²)² up to |u| = 1. */
  TUKEY(2.23606797749979);

  /** The range sigmas in which u is counted: √(2 ln 2), ln 2, 1 and √5. */
  public final double sigmas;

  RangeShape(double sigmas) {
    this.sigmas = sigmas;
  }
}
