package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shiftable.testing.Images.filtered;

import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import shiftable.EstimatedSettings.Quantity;
import shiftable.testing.Images;
import shiftable.testing.Noisy;

class EstimatedSettingsTest {
  private static final double[] PIXELS = {1, 1};

  @Test
  void oneEstimateServesEveryFrame() {
    Random random = new Random(1);
    Img<FloatType> frames = Images.of(p -> 100 + 5 * random.nextGaussian(), 64, 64, 6);
    EstimatedSettings found = BilateralFilter.of(2).estimate(frames, PIXELS, Progress.NONE);
    double range = found.values().get(Quantity.RANGE);
    assertThat(range).isCloseTo(10, withinPercentage(5));

    Img<FloatType> other = Images.noise(2, 20, 16);
    Filter filter = BilateralFilter.of(2).withEstimates(found);
    assertThat(filtered(filter, other)).isEqualTo(filtered(BilateralFilter.of(2, range), other));
    assertThat(filter.plan(other).toString()).endsWith(" " + found);
    assertThat(filtered(BilateralFilter.of(2, 77).withEstimates(found), other))
        .isEqualTo(filtered(BilateralFilter.of(2, 77), other));
  }

  @Test
  void onlyWhatWasLeftOutIsEstimated() {
    Img<FloatType> image = Noisy.poisson(Noisy.scene(48, 40), 2, 50);
    Filter filter = PhotonNoiseFilter.around(NonLocalMeans.auto().withSearch(2)).withGain(2, 50);
    assertThat(filter.estimate(image, PIXELS, Progress.NONE).values())
        .containsOnlyKeys(Quantity.PATCH, Quantity.STRENGTH, Quantity.NOISE);
    assertThat(BilateralFilter.of(2, 9).estimate(image, PIXELS, Progress.NONE).values()).isEmpty();
  }

  @Test
  void unfitVoxelSizesAreRefused() {
    for (double[] size : new double[][] {{}, {1, 0}, {1, 1, 1}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> NonLocalMeans.auto().estimate(Images.noise(1, 9, 9), size, Progress.NONE))
          .withMessageContaining("voxel size");
    }
  }

  @Test
  void rowsWithCorrelatedNoiseCanBeEstimatedTogether() {
    Img<FloatType> white = Noisy.gaussian(Images.of(p -> 100, 129, 128), 10);
    Img<FloatType> rows =
        Images.of(p -> white.getAt(p[0], p[1]).get() + white.getAt(p[0] + 1, p[1]).get(), 128, 128);
    assertThat(NoiseProfile.of(rows).correlationX()).isGreaterThan(0.3);
    EstimatedSettings found = NonLocalMeans.auto().estimate(rows, new double[] {1}, Progress.NONE);
    assertThat(found.values().get(EstimatedSettings.Quantity.STRENGTH)).isBetween(12.0, 28.0);
  }
}
