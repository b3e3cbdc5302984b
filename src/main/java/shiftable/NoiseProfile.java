package shiftable;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;
import shiftable.internal.noise.Anscombe;
import shiftable.internal.noise.NoiseModel;
import shiftable.internal.noise.PhotonFit;

/**
 * The noise model that the filters find in an image when they choose their own strength: how the
 * noise grows with brightness, and how it is correlated between neighbours. Immutable.
 *
 * <pre>{@code
 * NoiseProfile noise = NoiseProfile.of(source);
 * System.out.println(noise); // Photon noise with gain 2.7 and offset 99.6, not correlated ...
 * }</pre>
 */
public final class NoiseProfile {
  private final NoiseModel model;
  private final PhotonFit fit;

  private NoiseProfile(NoiseModel model) {
    this.model = model;
    fit = model.sample().photonFit();
  }

  /**
   * Measures an image.
   *
   * @param source the image, whose first two axes are x and y
   * @return its noise
   */
  public static NoiseProfile of(RandomAccessibleInterval<? extends RealType<?>> source) {
    return new NoiseProfile(NoiseModel.of(Job.reading(source)));
  }

  /**
   * Measures a smaller sample of an image, which is enough to tell the kind of noise.
   *
   * @param source the image, whose first two axes are x and y
   * @return its noise, in less than half the time of {@link #of}
   */
  public static NoiseProfile roughly(RandomAccessibleInterval<? extends RealType<?>> source) {
    return new NoiseProfile(NoiseModel.rough(Job.reading(source)));
  }

  /**
   * Tells whether there is noise to speak of.
   *
   * @return false for an image that is nearly clean, constant, binary, or too small to measure
   */
  public boolean isNoisy() {
    return !model.finding().isPresent();
  }

  /**
   * Gives the {@link NoiseLevel} with the correlation allowed for.
   *
   * @return the standard deviation in pixel values; under photon noise, that of the dark regions
   */
  public double totalLevel() {
    return model.sample().level();
  }

  /**
   * Gives the gain of {@link PhotonNoise}.
   *
   * @return pixel values per photon; 0 if the noise is constant
   */
  public double gain() {
    return model.transform().gain();
  }

  /**
   * Gives the offset of {@link PhotonNoise}.
   *
   * @return the pixel value at which the variance would be 0; 0 if the noise is constant
   */
  public double offset() {
    return model.transform().offset();
  }

  /**
   * Gives the correlation along x.
   *
   * @return that of the noise of neighbours in a row, from 0 to 1
   */
  public double correlationX() {
    return model.correlation().x();
  }

  /**
   * Gives the correlation along y.
   *
   * @return that of the noise of neighbours in a column, from 0 to 1
   */
  public double correlationY() {
    return model.correlation().y();
  }

  /**
   * Lists where the variance was measured.
   *
   * @return the mean value of each group of equally bright tiles, in rising order
   */
  public double[] intensities() {
    return fit.means();
  }

  /**
   * Lists what was measured.
   *
   * @return the variance of the noise at each of the {@link #intensities}
   */
  public double[] variances() {
    return fit.variances();
  }

  /**
   * Evaluates the model.
   *
   * @param intensity a pixel value
   * @return the variance of the noise there
   */
  public double varianceAt(double intensity) {
    Anscombe transform = model.transform();
    return transform.gain() > 0 ? transform.varianceAt(intensity) : totalLevel() * totalLevel();
  }

  /** Returns the model in a sentence. */
  @Override
  public String toString() {
    if (model.isNoiseless()) {
      return model.finding().orElse("") + ".";
    }
    String growth =
        gain() > 0
            ? ("Photon noise with gain " + Numbers.exact(gain()))
                + (" and offset " + Numbers.exact(Numbers.rounded(offset(), 5)))
            : "Constant noise";
    return model.correlation().isWhite()
        ? growth + ", not correlated between neighbours."
        : (growth + ", correlated by " + Numbers.exact(correlationX()) + " along x and ")
            + (Numbers.exact(correlationY()) + " along y, so that its total SD is ")
            + (Numbers.exact(totalLevel()) + ".");
  }
}
