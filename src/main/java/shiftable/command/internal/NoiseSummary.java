package shiftable.command.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import shiftable.internal.Numbers;
import shiftable.internal.noise.Anscombe;
import shiftable.internal.noise.Correlation;
import shiftable.internal.noise.NoiseModel;
import shiftable.internal.noise.PhotonFit;

/** The noise model of one channel, as Estimate Noise Level shows it. */
public final class NoiseSummary {
  private final NoiseModel model;
  private final PhotonFit fit;

  NoiseSummary(NoiseModel model) {
    this.model = model;
    fit = model.sample().photonFit();
  }

  /**
   * The figures, by the headings of their columns. Constant noise has a gain and an offset of 0.
   */
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("Total SD", model.sample().level());
    figures.put("Gain", model.transform().gain());
    figures.put("Offset", model.transform().offset());
    figures.put("Correlation X", model.correlation().x());
    figures.put("Correlation Y", model.correlation().y());
    return figures;
  }

  /** The brightness of each group of equally bright tiles, in rising order. */
  public double[] intensities() {
    return fit.means();
  }

  /** The variance of the noise in each of those groups. */
  public double[] variances() {
    return fit.variances();
  }

  /** The variance that the model gives at a brightness. */
  public double varianceAt(double intensity) {
    Anscombe transform = model.transform();
    double level = model.sample().level();
    return transform.gain() > 0 ? transform.varianceAt(intensity) : level * level;
  }

  /** The model in a sentence. */
  @Override
  public String toString() {
    if (model.isNoiseless()) {
      return model.finding().orElse("") + ".";
    }
    Anscombe transform = model.transform();
    Correlation correlation = model.correlation();
    String growth =
        transform.gain() > 0
            ? ("Photon noise with gain " + Numbers.exact(transform.gain()))
                + (" and offset " + Numbers.exact(Numbers.rounded(transform.offset(), 5)))
            : "Constant noise";
    return correlation.isWhite()
        ? growth + ", not correlated between neighbours."
        : (growth + ", correlated by " + Numbers.exact(correlation.x()) + " along x and ")
            + (Numbers.exact(correlation.y()) + " along y, so that its total SD is ")
            + (Numbers.exact(model.sample().level()) + ".");
  }
}
