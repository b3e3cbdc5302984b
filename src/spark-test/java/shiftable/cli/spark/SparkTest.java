package shiftable.cli.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shiftable.cli.Call;
import shiftable.cli.internal.io.ImageFiles;

/** Every process binds to loopback, and none has a web page. The range is left to the estimate. */
@Timeout(600)
class SparkTest {
  private static final String JAVA =
      Stream.of("sun.nio.ch", "java.nio", "java.lang", "java.lang.invoke", "java.util")
          .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
          .collect(Collectors.joining(" ", "-XX:+IgnoreUnrecognizedVMOptions -Xmx600m ", " "));
  private static final String BATCH = "bilateral % % --spatial 1 --float";
  private static final String SERIES = BATCH + " --series --3d";

  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();
  private Path in;
  private Path out;
  private Path log;

  @BeforeEach
  void nameFiles() {
    in = folder.resolve("in");
    out = folder.resolve("out");
    log = folder.resolve("driver.log");
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    for (Process process : processes) {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void aFolderGetsTheSameFilesAndBadOnesAreListedAtTheEnd()
      throws IOException, InterruptedException {
    ImageFiles.series(in, 64, 5);
    Files.copy(ImageFiles.fixture("rgb.jpg"), in.resolve("a photo.jpg"));
    Files.write(in.resolve("bad.tif"), new byte[9]);
    assertThat(start(log, Main.class.getName() + " " + BATCH, in, out).waitFor()).isEqualTo(1);
    assertThat(Files.readAllLines(log)).contains("shiftable: 6 written, 1 failed: bad.tif");
    Files.delete(in.resolve("bad.tif"));
    assertSameAsWithoutSpark(BATCH);
  }

  @Test
  void aSeriesGetsTheSameFilesAndARerunDoesOnlyWhatIsMissing()
      throws IOException, InterruptedException {
    ImageFiles.series(in, 128, 150);
    assertSucceeds(start(log, Main.class.getName() + " " + SERIES, in, out));
    assertThat(Files.readAllLines(log))
        .filteredOn(line -> line.contains(".tif to "))
        .hasSizeGreaterThan(1);
    Files.delete(out.resolve("z70.tif"));
    FileTime longAgo = FileTime.fromMillis(1_000_000_000_000L);
    Files.setLastModifiedTime(out.resolve("z71.tif"), longAgo);
    assertSucceeds(start(log, Main.class.getName() + " " + SERIES, in, out));
    assertThat(Files.readAllLines(log)).contains("1 written, 149 skipped");
    assertThat(Files.getLastModifiedTime(out.resolve("z71.tif"))).isEqualTo(longAgo);
    assertSameAsWithoutSpark(SERIES);
  }

  @Test
  void tasksReadTheNeighbouringFramesOfOtherTasks() throws IOException, InterruptedException {
    String line = "nlm % % --strength 9 --patch 1 --search 1 --series --time --outliers";
    ImageFiles.series(in, 128, 70);
    assertSucceeds(start(log, Main.class.getName() + " " + line, in, out));
    assertThat(Files.readAllLines(log))
        .filteredOn(entry -> entry.contains(".tif to "))
        .hasSize(2)
        .allMatch(entry -> entry.contains("frames=13") && entry.contains("pixels replaced"));
    assertSameAsWithoutSpark(line);
  }

  /** The slow method makes a task last far longer than it takes to kill its process. */
  @ParameterizedTest
  @CsvSource({"256, 6, --spatial 2", "128, 200, --spatial 0.3 --series --3d"})
  void killingOneOfTwoExecutorsWhileItWritesLosesNothing(int side, int slices, String flags)
      throws IOException, InterruptedException {
    String line = "bilateral % % --float --method exact " + flags;
    ImageFiles.series(in, side, slices);
    Files.createDirectory(out);
    Process driver = startDriver("", line);
    Process victim = startExecutor(1, folder);
    startExecutor(2, folder);

    Call.await(driver, () -> unfinishedFiles() >= 2 && hasBegunTask(1));
    victim.destroyForcibly().waitFor();

    assertSucceeds(driver);
    assertThat(Files.readAllLines(log))
        .anyMatch(entry -> entry.matches(".*Lost task .*executor 1.*"));
    assertSameAsWithoutSpark(line);
  }

  /**
   * The inputs are links into a process's working folder, which for one executor is empty. To it
   * they are missing, as on a machine that has lost its mount.
   */
  @Test
  @EnabledOnOs(OS.LINUX)
  void theTasksOfAnExecutorThatCannotReadAreRepeatedOnTheOther()
      throws IOException, InterruptedException {
    Path mounted = ImageFiles.series(folder.resolve("mounted"), 64, 8);
    Files.write(mounted.resolve("bad.tif"), new byte[9]);
    Files.createDirectory(in);
    for (String name : mounted.toFile().list()) {
      Files.createSymbolicLink(in.resolve(name), Paths.get("/proc/self/cwd", name));
    }
    // Both executors are on one host, which must not be excluded with the first of them.
    Process driver =
        startDriver(
            "-Dspark.excludeOnFailure.enabled=true -Dspark.excludeOnFailure.task.maxTaskAttemptsPerNode=3 ",
            BATCH);
    startExecutor(1, Files.createDirectory(folder.resolve("unmounted")));
    startExecutor(2, mounted);
    assertThat(driver.waitFor()).isEqualTo(1);
    assertThat(Files.readAllLines(log))
        .anyMatch(line -> line.matches(".*Lost task .*executor 1.*cannot read.*"))
        .anyMatch(line -> line.contains("Excluding executor 1"))
        .noneMatch(line -> line.matches(".*Lost task .*executor 2.*"))
        .contains("shiftable: 8 written, 1 failed: bad.tif");
    Files.delete(mounted.resolve("bad.tif"));
    in = mounted;
    assertSameAsWithoutSpark(BATCH);
  }

  @Test
  void aFaultThatNeverPassesIsTriedFourTimesAndStopsNoOtherFile()
      throws IOException, InterruptedException {
    ImageFiles.series(in, 16, 2);
    Files.createSymbolicLink(in.resolve("gone.tif"), folder.resolve("nowhere"));
    assertThat(start(log, Main.class.getName() + " " + BATCH, in, out).waitFor()).isEqualTo(1);
    assertThat(Files.readAllLines(log))
        .contains("shiftable: 2 written, 1 failed: gone.tif")
        .filteredOn(line -> line.contains("Lost task"))
        .hasSize(3);
  }

  @Test
  void aVolumeGetsTheSameZarrStoreFromSeveralTasks() throws IOException, InterruptedException {
    ImageFiles.series(in, 300, 70);
    Path store = folder.resolve("out.zarr");
    Path expected = folder.resolve("expected.zarr");
    assertSucceeds(start(log, Main.class.getName() + " " + SERIES, in, store));
    assertThat(Files.readAllLines(log))
        .filteredOn(line -> line.contains("Running task"))
        .hasSizeGreaterThan(1);
    Call.of(SERIES, in, expected).succeeds();
    List<Path> files = filesIn(expected);
    assertThat(filesIn(store)).isEqualTo(files).hasSizeGreaterThan(12);
    for (Path file : files) {
      assertThat(store.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
    }
  }

  @Test
  void sparkHasStartedBeforeASeriesIsOpened() throws IOException, InterruptedException {
    Files.write(ImageFiles.series(in, 16, 2).resolve("z2.tif"), new byte[9]);
    assertThat(start(log, Main.class.getName() + " " + SERIES, in, out).waitFor()).isEqualTo(1);
    assertThat(String.join("\n", Files.readAllLines(log)))
        .containsSubsequence("Submitted application", "z2.tif: is not a TIFF");
  }

  private static List<Path> filesIn(Path store) throws IOException {
    try (Stream<Path> all = Files.walk(store)) {
      return all.filter(Files::isRegularFile)
          .map(store::relativize)
          .sorted()
          .collect(Collectors.toList());
    }
  }

  /** Starts a driver that waits for two executors, and returns when it can take them. */
  private Process startDriver(String options, String line)
      throws IOException, InterruptedException {
    Path ready = Files.createDirectory(folder.resolve("ready"));
    Path services = Files.createDirectories(folder.resolve("classes/META-INF/services"));
    Files.write(
        services.resolve("org.apache.spark.scheduler.ExternalClusterManager"),
        Collections.singleton(BareCluster.class.getName()));
    String classPath = Call.classPath() + File.pathSeparator + folder.resolve("classes");
    String cluster =
        "-cp % -Dspark.master="
            + BareCluster.MASTER
            + "% -Dspark.driver.host=127.0.0.1"
            + " -Dspark.scheduler.maxRegisteredResourcesWaitingTime=180s ";
    Process driver =
        start(
            log,
            cluster + options + Main.class.getName() + " " + line,
            new File(classPath).toPath(),
            ready,
            in,
            out);
    Call.await(driver, () -> ready.toFile().list().length > 0);
    return driver;
  }

  private Process startExecutor(int id, Path workingFolder) throws IOException {
    String line =
        "org.apache.spark.executor.CoarseGrainedExecutorBackend --hostname 127.0.0.1 --cores 1"
            + " --app-id test --executor-id "
            + id
            + " --driver-url spark://CoarseGrainedScheduler@127.0.0.1:"
            + folder.resolve("ready").toFile().list()[0];
    Process process =
        Call.java(folder.resolve(id + ".log"), JAVA + "-Djava.io.tmpdir=% " + line, folder)
            .directory(workingFolder.toFile())
            .start();
    processes.add(process);
    return process;
  }

  private boolean hasBegunTask(int executor) {
    try {
      return Files.readAllLines(folder.resolve(executor + ".log")).stream()
          .anyMatch(line -> line.contains("Running task"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private long unfinishedFiles() {
    return Arrays.stream(out.toFile().list()).filter(name -> name.endsWith(".part")).count();
  }

  /** Spark's scratch files, which a killed process leaves, go to the test's folder. */
  private Process start(Path itsLog, String line, Path... paths) throws IOException {
    Path[] all = Stream.concat(Stream.of(folder), Stream.of(paths)).toArray(Path[]::new);
    Process process = Call.start(itsLog, JAVA + "-Djava.io.tmpdir=% " + line, all);
    processes.add(process);
    return process;
  }

  private void assertSucceeds(Process process) throws IOException, InterruptedException {
    int code = process.waitFor();
    assertThat(code).as("%s", String.join("\n", Files.readAllLines(log))).isZero();
  }

  private void assertSameAsWithoutSpark(String line) {
    Path expected = folder.resolve("expected");
    Call.of(line, in, expected).succeeds();
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(expected.toFile().list())
        .hasSameSizeAs(in.toFile().list());
    for (String name : expected.toFile().list()) {
      assertThat(out.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
    }
  }
}
