package shiftable.imagej;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import shiftable.NoiseProfile;

/**
 * The variance of the noise against the intensity, as measured and as modelled, as an ImageJ plot.
 */
final class NoisePlot {
  /** Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

  private NoisePlot() {}

  /** Shows a plot of the channels, counted from 0, that have enough noisy pixels for one. */
  static void show(String image, Map<Integer, NoiseProfile> channels) {
    Plot plot = new Plot("Noise of " + image, "Intensity (grey levels)", "Variance of the noise");
    plot.setFrameSize(640, 360);
    StringJoiner legend = new StringJoiner("\n");
    channels.forEach(
        (channel, noise) -> {
          double[] intensities = noise.intensities();
          if (intensities.length > 0) {
            Color colour = new Color(COLOURS[channel % COLOURS.length]);
            plot.setColor(colour, colour);
            plot.addPoints(intensities, noise.variances(), Plot.CIRCLE);
            double[] modelled = Arrays.stream(intensities).map(noise::varianceAt).toArray();
            plot.addPoints(intensities, modelled, Plot.LINE);
            String name = channels.size() > 1 ? "Channel " + (channel + 1) + ", m" : "M";
            legend.add(name + "easured").add(name + "odel");
          }
        });
    if (legend.length() > 0) {
      plot.setColor(Color.BLACK);
      plot.setLegend(legend.toString(), Plot.TOP_LEFT);
      plot.setLimitsToFit(false);
      double[] limits = plot.getLimits();
      double margin = (limits[1] - limits[0]) / 40;
      // From 0, or the scatter of constant noise would fill the plot.
      plot.setLimits(limits[0] - margin, limits[1] + margin, 0, 1.3 * limits[3]);
      plot.show();
    }
  }
}
