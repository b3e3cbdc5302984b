package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;
import static shiftable.testing.Images.worstError;

import java.util.Map;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.testing.Neighbours;
import shiftable.testing.Noisy;

class AutoTunedBilateralFilterTest {
  @ParameterizedTest
  @ValueSource(doubles = {10, 20, 30})
  void isAsGoodAsTheBestPlainFilterFoundWithTheCleanImage(double sd) {
    Img<FloatType> clean = Noisy.scene(160, 128);
    Img<FloatType> noisy = Noisy.gaussian(clean, sd);
    double best = 0;
    for (double spatial = 1; spatial < 7; spatial *= 1.4) {
      for (double range = 1.2 * sd; range < 5 * sd; range *= 1.25) {
        best =
            Math.max(best, Noisy.psnr(filtered(BilateralFilter.of(spatial, range), noisy), clean));
      }
    }
    assertThat(Noisy.psnr(filtered(AutoTunedBilateralFilter.create(), noisy), clean))
        .isGreaterThan(best - 0.1);
  }

  @Test
  void whatItReportsGivesTheSamePixelsInTheBilateralFilter() {
    Img<FloatType> image = Noisy.gaussian(Noisy.scene(30, 24, 12), 25);
    Map<String, Double> chosen = AutoTunedBilateralFilter.create().plan(image).figures();
    Filter fixed =
        BilateralFilter.of(chosen.get("spatial"), chosen.get("range"))
            .withPresmoothing(chosen.get("presmooth"));
    assertThat(filtered(AutoTunedBilateralFilter.create(), image))
        .isEqualTo(filtered(fixed, image));
  }

  @Test
  void presmoothingGuidesByTheMeanOfTheNeighboursThatExist() {
    Img<FloatType> image = Noisy.gaussian(Noisy.scene(9, 400), 20);
    image.getAt(4, 200).set(Float.NaN);
    int[] size = {9, 400};
    double[] guide = values(image);
    guide = new Neighbours(guide, size).means(new int[] {1, 0}, (x, y) -> x[0] == y[0] ? 1 : 0.5);
    guide =
        new Neighbours(guide, size).means(new int[] {0, 1}, (x, y) -> x[1] == y[1] ? 1 : 0.0625);
    BilateralFilter plain = BilateralFilter.of(new double[] {2, 1}, 20);
    Filter guided = plain.withMethod(Method.EXACT).withGuide(ArrayImgs.doubles(guide, 9, 400));
    assertThat(worstError(filtered(plain.withPresmoothing(0.5), image), filtered(guided, image)))
        .isLessThan(0.05 * 20);
  }
}
