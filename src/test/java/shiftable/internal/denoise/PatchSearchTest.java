package shiftable.internal.denoise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.simd.WienerLoops;

/** The search by cells finds what comparing every pair of patches finds. */
class PatchSearchTest {
  private Box box;
  private float[] image;

  /** Small whole numbers, whose distances the keys hold exactly. */
  private List<int[]> groups(String size) {
    box = Box.of(Arrays.stream(size.split("x")).mapToInt(Integer::parseInt).toArray());
    Random random = new Random(1);
    image = new float[box.length()];
    for (int i = 0; i < image.length; i++) {
      image[i] = random.nextInt(12);
    }
    List<int[]> groups = new ArrayList<>();
    try (Scratch scratch = new Scratch()) {
      new PatchSearch(box, image, new WienerLoops(), scratch)
          .forEachGroup(group -> groups.add(group.clone()), done -> {});
    }
    return groups;
  }

  @ParameterizedTest
  @CsvSource({"48x40, 18, 0", "604x16, 18, 0", "24x20x6, 8, 3", "16x16x3x4, 5, 1"})
  void eachGroupIsAPatchAndItsNearestMatchesInOrder(String size, int radius, int depth) {
    for (int[] group : groups(size)) {
      int[] expected =
          IntStream.range(0, image.length)
              .filter(other -> isCandidate(group[0], other, radius, depth))
              .map(other -> distance(group[0], other))
              .sorted()
              .limit(PatchSearch.MEMBERS)
              .toArray();
      assertThat(Arrays.stream(group).map(member -> distance(group[0], member)).toArray())
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"8x8", "9x11", "31x22", "13x10x2"})
  void theGroupsOwnPatchesCoverEveryPixelAndNoneLeavesTheBlock(String size) {
    List<int[]> groups = groups(size);
    boolean[] covered = new boolean[image.length];
    for (int[] group : groups) {
      assertThat(Arrays.stream(group)).allMatch(this::fits);
      for (int k = 0; k < 64; k++) {
        covered[group[0] + k / 8 * box.size(0) + k % 8] = true;
      }
    }
    assertThat(covered).containsOnly(true);
  }

  private boolean fits(int corner) {
    return corner % box.size(0) + 8 <= box.size(0)
        && corner / box.size(0) % box.size(1) + 8 <= box.size(1);
  }

  private boolean isCandidate(int corner, int other, int radius, int depth) {
    int[] a = new int[box.axes()];
    int[] b = new int[box.axes()];
    box.locate(corner, a);
    box.locate(other, b);
    return fits(other)
        && (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) <= radius * radius
        && IntStream.range(2, a.length).allMatch(axis -> Math.abs(a[axis] - b[axis]) <= depth);
  }

  private int distance(int a, int b) {
    int sum = 0;
    for (int k = 0; k < 64; k++) {
      int offset = k / 8 * box.size(0) + k % 8;
      int difference = (int) (image[a + offset] - image[b + offset]);
      sum += difference * difference;
    }
    return sum;
  }
}
