package shiftable.imagej;

import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What the jars hold. */
class JarsIT {
  private static final int JAVA_8 = 52;

  @Test
  void theFijiJarHoldsOurPluginAndNothingElse() throws IOException {
    assertThat(entries(Packaged.FIJI_JAR))
        .contains("plugins.config", "ops.yaml", "META-INF/json/org.scijava.plugin.Plugin")
        .filteredOn(name -> name.endsWith(".class"))
        .contains("shiftable/imagej/MenuCommand.class")
        .allMatch(name -> name.startsWith("shiftable/") && !name.startsWith("shiftable/cli/"));
  }

  @Test
  void thePlainImageJJarAddsTheLibrariesButNoSecondImageJ() throws IOException {
    assertThat(entries(Packaged.IMAGEJ_JAR))
        .contains("plugins.config", "net/imglib2/Interval.class", "org/scijava/Context.class")
        .noneMatch(name -> name.startsWith("ij/") || name.startsWith("picocli/"));
  }

  @Test
  void everyClassLoadsOnJava8() throws IOException {
    for (Path jar : new Path[] {Packaged.FIJI_JAR, Packaged.IMAGEJ_JAR, Packaged.ALL_JAR}) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (String name : entries(jar)) {
          if (name.endsWith(".class")) {
            DataInputStream header = new DataInputStream(zip.getInputStream(zip.getEntry(name)));
            assertThat(header.readLong() & 0xffff).as(name).isLessThanOrEqualTo(JAVA_8);
          }
        }
      }
    }
  }

  private static List<String> entries(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).collect(toList());
    }
  }
}
