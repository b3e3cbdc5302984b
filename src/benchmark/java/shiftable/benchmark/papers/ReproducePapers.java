package shiftable.benchmark.papers;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What {@code scripts/reproduce-papers} runs. It prints Markdown. */
public final class ReproducePapers {
  private static final String USAGE =
      "Usage: reproduce-papers [--paper 1|2|3|4] [IMAGE]\n"
          + "Prints the papers' tables beside our figures, for IMAGE or test-images/colour.png.";

  private ReproducePapers() {}

  /** Takes the folder of the test images, then the user's arguments. */
  public static void main(String[] args) {
    List<String> words = new ArrayList<>(Arrays.asList(args));
    Path testImages = Paths.get(words.remove(0));
    if (words.contains("--help") || words.contains("-h")) {
      System.out.println(USAGE);
      return;
    }
    try {
      print(testImages, words);
      // ImageJ's threads would keep the JVM alive.
      System.exit(0);
    } catch (RuntimeException e) {
      System.err.println("reproduce-papers: " + e.getMessage());
      System.exit(1);
    }
  }

  private static void print(Path testImages, List<String> words) {
    String papers = "1234";
    int flag = words.indexOf("--paper");
    if (flag >= 0 && flag + 1 < words.size() && words.get(flag + 1).matches("[1-4]")) {
      words.remove(flag);
      papers = words.remove(flag);
    }
    if (words.size() > 1 || words.stream().anyMatch(word -> word.startsWith("-"))) {
      throw new IllegalArgumentException("cannot use " + String.join(" ", words) + "\n" + USAGE);
    }
    Path file = words.isEmpty() ? testImages.resolve("colour.png") : Paths.get(words.get(0));
    Picture image = Picture.read(file);
    Table.paragraph(
        ("Image: the first plane of " + file.getFileName() + " in 8 bits, cut or mirrored to each")
            + (" table's size. Java " + System.getProperty("java.specification.version") + ", ")
            + (Runtime.getRuntime().availableProcessors() + " threads."));
    if (papers.contains("1")) {
      FirstPaper.print(image);
    }
    if (papers.contains("2")) {
      SecondPaper.print(image);
    }
    if (papers.contains("3")) {
      ThirdPaper.print(image, Picture.read(testImages.resolve("checkerboard.png")));
    }
    if (papers.contains("4")) {
      FourthPaper.print(image);
    }
  }
}
