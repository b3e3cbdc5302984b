package shiftable.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which back end a new JVM gets from the packaged jars, and that it says nothing about it. */
class BackEndIT {
  private static final boolean JAVA_8 =
      System.getProperty("java.specification.version").equals("1.8");

  /** What Fiji's launcher and Spark pass on Java 17 and later. */
  private static final String FIJI = "--add-opens=java.base/java.lang=ALL-UNNAMED";

  private static String silently(List<String> arguments) throws Exception {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Paths.get(System.getProperty("java.home"), "bin", "java").toString());
    Packaged.Outcome outcome = Packaged.run(command.toArray(new String[0]));
    assertThat(outcome.err).isEmpty();
    assertThat(outcome.status).isZero();
    return outcome.out;
  }

  private static String probe(boolean warm, String... flags) throws Exception {
    List<String> arguments = new ArrayList<>(Arrays.asList(flags));
    StringBuilder path = new StringBuilder(Packaged.target("test-classes").toString());
    for (File jar : Packaged.fijiJars("8.0.0")) {
      path.append(File.pathSeparator).append(jar);
    }
    Collections.addAll(arguments, "-cp", path.toString(), BackEndProbe.class.getName());
    if (warm) {
      arguments.add("warm");
    }
    return silently(arguments);
  }

  @Test
  void fijisFlagsGiveCompiledVectorLoopsWithTheSameBitsAtEveryWidth() throws Exception {
    assumeTrue(!JAVA_8, "Java 8 has no Vector API.");
    String cold = probe(false, FIJI);
    assertThat(cold).startsWith("vector cold ");
    String expected = cold.replace("cold", "compiled");
    assertThat(probe(true, FIJI)).isEqualTo(expected);
    assertThat(probe(true, FIJI, "-XX:MaxVectorSize=16", "-Xmx64m", "-XX:ActiveProcessorCount=3"))
        .isEqualTo(expected);
  }

  /** How much Java has watched by the time it compiles a loop is a matter of chance. */
  @Test
  void theVectorLoopsAreCompiledWellEvenIfJavaHasWatchedNoCall() throws Exception {
    assumeTrue(!JAVA_8, "Java 8 has no Vector API.");
    String launchers = "-XX:VMOptionsFile=scripts/compiler.options";
    assertThat(
            probe(
                true, FIJI, launchers, "-XX:ProfileMaturityPercentage=100", "-XX:-UseTypeProfile"))
        .startsWith("vector compiled ");
  }

  @Test
  void theExecutableJarNeedsNoFlagAndJava8FallsBack() throws Exception {
    assertThat(silently(Arrays.asList("-jar", Packaged.ALL_JAR.toString(), "--version")))
        .contains(JAVA_8 ? "(plain back end)" : "(vector back end)");
    assertThat(probe(false)).startsWith("plain cold ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-Dshiftable.vector=false", "-XX:TieredStopAtLevel=1", "-Xint", "-XX:-UseFMA"})
  void theSwitchAndJavasThatWouldBeSlowGiveThePlainBackEnd(String flag) throws Exception {
    assumeTrue(!JAVA_8, "Java 8 has no Vector API.");
    assertThat(silently(Arrays.asList(flag, "-jar", Packaged.ALL_JAR.toString(), "--version")))
        .contains("(plain back end)");
  }
}
