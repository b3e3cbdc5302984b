package shiftable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import shiftable.Report.MeaningOfT;
import shiftable.internal.simd.BackEnd;
import shiftable.testing.Images;

class ReportTest {
  private static Report part(String method, int pixels, int t, int terms) {
    return new Report(method, MeaningOfT.BLOCK_SPAN, pixels).with("T", t).with("terms", terms);
  }

  @Test
  void theMethodOfMostPixelsSpeaksForAllPartsInAnyOrder() {
    List<Report> parts =
        Arrays.asList(part("direct", 5, 90, 400), part("grid", 3, 10, 7), part("grid", 3, 20, 6));
    for (int turn = 0; turn < parts.size(); turn++) {
      Collections.rotate(parts, 1);
      assertThat(Report.combine(parts))
          .hasToString(
              "method=grid T=90 terms=7 T_is=block-span backend=" + BackEnd.current().name());
    }
  }

  @Test
  void eachReportSaysWhatItsTIs() {
    Img<FloatType> ramp = Images.of(p -> p[0], 41, 8);
    BilateralFilter filter = BilateralFilter.of(1, 10);
    assertThat(filter.plan(ramp).toString()).contains("T=40 ", "T_is=block-span");
    assertThat(filter.withMethod(Method.RAISED_COSINE).plan(ramp).toString())
        .contains("T=3 ", "T_is=local-range");
    // A Gaussian falls to 0.01 at 3.03 sigmas, which is rounded up by at most a quarter octave.
    Report haar = filter.withMethod(Method.HAAR_BOX).plan(ramp);
    assertThat(haar.toString()).contains("T_is=kernel-cutoff");
    assertThat(haar.figures().get("T")).isBetween(30.3, 36.1);
    assertThat(SpatialFilter.gaussian(1).plan(ramp).toString()).doesNotContain("T_is");
  }

  @Test
  void theOrderInWhichSlicesFinishDoesNotChangeTheNotes() {
    Report one = new Report("nlm").withNote("One.");
    Report other = new Report("nlm").withNote("Another.");
    assertThat(Report.combine(Arrays.asList(one, other)).notes())
        .hasSize(2)
        .isEqualTo(Report.combine(Arrays.asList(other, one)).notes());
  }
}
