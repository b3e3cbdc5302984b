package shiftable.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
  @Test
  void aSlowStartDoesNotPromiseHours() {
    Pace pace = new Pace();
    assertThat(pace.secondsLeft(8, 0.0001)).isEqualTo(-1);
    long left = -1;
    for (int second = 1; second <= 10; second++) {
      left = pace.secondsLeft(8 + second, second / 100.0);
      assertThat(left).isLessThan(110);
    }
    assertThat(left).isEqualTo(90);
  }
}
