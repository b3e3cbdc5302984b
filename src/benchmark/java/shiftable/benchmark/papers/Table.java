package shiftable.benchmark.papers;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shiftable.internal.Numbers;

/** A Markdown table that prints each row as soon as it is known. It has a column for each value. */
public final class Table {
  private static final int LABEL_WIDTH = 44;
  private static final int LINE_WIDTH = 100;

  private final double[] values;

  public Table(String title, String variable, double... values) {
    this(
        title,
        variable,
        values,
        Arrays.stream(values).mapToObj(Numbers::exact).toArray(String[]::new));
  }

  /** A table whose rows are given by {@link #cells} or {@link #figures}. */
  public Table(String title, String variable, String... headings) {
    this(title, variable, new double[0], headings);
  }

  private Table(String title, String variable, double[] values, String[] headings) {
    this.values = values;
    System.out.println("### " + title + "\n");
    print(variable, Arrays.stream(headings));
    print("-", Arrays.stream(headings).map(heading -> "-:"));
  }

  /** A row of figures, with their formats between spaces. */
  void cells(String label, String formats, Object... figures) {
    print(label, Arrays.stream(String.format(Locale.ROOT, formats, figures).split(" ")));
  }

  /** A row of figures that share a format. */
  public void figures(String label, String format, double... figures) {
    print(label, Arrays.stream(figures).mapToObj(x -> String.format(Locale.ROOT, format, x)));
  }

  /** A paper's figures as it prints them, between spaces. */
  Table paper(String label, String figures) {
    return print("Paper: " + label, Arrays.stream(figures.split(" ")));
  }

  /** Our figure for each column's value. */
  public Table row(String label, String format, DoubleUnaryOperator figure) {
    return rowByColumn(label, format, column -> figure.applyAsDouble(values[column]));
  }

  /** Our figure for each column, counted from 0. */
  public Table rowByColumn(String label, String format, IntToDoubleFunction figure) {
    return print(
        label,
        IntStream.range(0, values.length)
            .mapToObj(column -> String.format(Locale.ROOT, format, figure.applyAsDouble(column))));
  }

  /** Ends the table with why the figures differ. */
  void explain(String text) {
    System.out.println();
    paragraph(text);
  }

  static void paragraph(String text) {
    System.out.println(text.replaceAll("(.{1," + LINE_WIDTH + "})(?: |$)", "$1\n"));
  }

  private Table print(String label, Stream<String> cells) {
    StringBuilder line = new StringBuilder(String.format("| %-" + LABEL_WIDTH + "s |", label));
    cells.forEach(cell -> line.append(String.format(" %6s |", cell)));
    System.out.println(line);
    return this;
  }
}
