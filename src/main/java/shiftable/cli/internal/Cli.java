package shiftable.cli.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import shiftable.KernelApproximation;
import shiftable.command.InspectKernelCommand;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.Operation;
import shiftable.internal.simd.BackEnd;

/** One call of the command line, from its arguments to its exit code. */
public final class Cli {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;

  private final String program;
  private final Runner runner;
  private final Console console;

  /** A command line whose help calls it {@code program}. */
  public Cli(String program, Runner runner, Console console) {
    this.program = program;
    this.runner = runner;
    this.console = console;
  }

  /** Does what the arguments say, and returns the exit code. A failure is one line of text. */
  public int run(String... args) {
    try {
      boolean succeeded = parseAndRun(args);
      if (console.hasLostResults()) {
        console.error("cannot write to standard output");
        return FAILED;
      }
      return succeeded ? 0 : FAILED;
    } catch (ParameterException e) {
      String name = e.getCommandLine().getCommandSpec().qualifiedName();
      console.error(e.getMessage() + " (see " + name + " --help)");
      return MISUSED;
    } catch (RuntimeException | OutOfMemoryError e) {
      console.error(Outcome.cause(e));
      return e instanceof IllegalArgumentException ? MISUSED : FAILED;
    } finally {
      runner.close();
    }
  }

  private boolean parseAndRun(String[] args) {
    CommandLine parser = parser(args);
    ParseResult top = parser.parseArgs(args);
    ParseResult parsed = top.hasSubcommand() ? top.subcommand() : top;
    if (top.isUsageHelpRequested() || parsed.isUsageHelpRequested()) {
      console.result(parsed.commandSpec().commandLine().getUsageMessage(Ansi.OFF).trim());
      return true;
    }
    if (top.isVersionHelpRequested() || parsed.isVersionHelpRequested()) {
      console.result(CliRequest.product() + " (" + BackEnd.current().name() + " back end)");
      return true;
    }
    if (!top.hasSubcommand()) {
      throw new ParameterException(parser, "Name a command: " + commandNames());
    }
    if (Flags.isOn(parsed, "--quiet")) {
      console.beQuiet();
    }
    return execute(Flags.request(parsed, runner.resumes()), parsed);
  }

  /** Only the subcommand that is named is built, which saves loading the others. */
  private CommandLine parser(String[] args) {
    // No flag has these types, and loading their converters slows the start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*,java.nio.*");
    CommandSpec spec =
        Flags.withHelp(
            Flags.spec(program, "Fast edge-preserving filters for images, stacks and folders."));
    spec.usageMessage()
        .customSynopsis(program + " COMMAND IN [OUT] [OPTIONS]")
        .footer(
            "%nExamples:",
            "  " + program + " bilateral in.tif out.tif --spatial 3 --range 20",
            "  " + program + " bilateral plate/ filtered/ --skip-existing",
            "  " + program + " bilateral slices/ filtered/ --series --3d",
            "  " + program + " bilateral volume.ome.zarr filtered.ome.zarr --3d",
            "  " + program + " bilateral --help");
    for (CommandDescription entry :
        args.length == 0 || args[0].startsWith("-") ? CommandDescription.all() : named(args[0])) {
      spec.addSubcommand(entry.name(), Flags.subcommand(entry, runner.resumes()));
    }
    return new CommandLine(spec)
        .setExpandAtFiles(false)
        .setSeparator("=")
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  private static List<CommandDescription> named(String name) {
    try {
      return Collections.singletonList(CommandDescription.named(name));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(e.getMessage() + " There are: " + commandNames() + ".", e);
    }
  }

  private static String commandNames() {
    return CommandDescription.all().stream()
        .map(CommandDescription::name)
        .collect(Collectors.joining(", "));
  }

  private boolean execute(CliRequest request, ParseResult parsed) {
    Operation operation = request.create();
    if (operation instanceof InspectKernelCommand) {
      inspect(request, ((InspectKernelCommand) operation).approximation(), parsed);
      return true;
    }
    Path input = Flags.existingPath(parsed.matchedPositionalValue(0, ""));
    Path output =
        operation instanceof FilterCommand
            ? Flags.path(parsed.matchedPositionalValue(1, ""))
            : null;
    runner.start(console);
    Dispatch dispatch = new Dispatch(request, runner, console);
    return output == null ? dispatch.measure(input) : dispatch.filter(input, output);
  }

  private void inspect(CliRequest request, KernelApproximation curves, ParseResult parsed) {
    if (parsed.hasMatchedPositional(0)) {
      KernelOutput.write(request, curves, Flags.path(parsed.matchedPositionalValue(0, "")));
    } else {
      console.result(KernelOutput.table(curves));
    }
    console.report(curves.title());
  }
}
