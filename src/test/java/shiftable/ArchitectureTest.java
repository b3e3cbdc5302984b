package shiftable;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("shiftable");

  @Test
  void importsPointDownOnly() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .withOptionalLayers(true)
        .layer("cli")
        .definedBy("shiftable.cli..")
        .layer("imagej")
        .definedBy("shiftable.imagej..")
        .layer("command")
        .definedBy("shiftable.command..")
        .layer("api")
        .definedBy("shiftable")
        .layer("internal")
        .definedBy("shiftable.internal..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("imagej")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("command")
        .mayOnlyBeAccessedByLayers("cli", "imagej")
        .whereLayer("api")
        .mayOnlyBeAccessedByLayers("cli", "imagej", "command")
        .check(PRODUCT);
  }

  @Test
  void commandsFilterAndEstimateThroughThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("shiftable.command..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("shiftable.internal.*..").and(not(resideInAPackage("..block"))))
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theLibraryNeedsOnlyImgLib2() {
    noClasses()
        .that()
        .resideOutsideOfPackages("shiftable.cli..", "shiftable.imagej..", "shiftable.command..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "shiftable..",
            "java..",
            "net.imglib2..",
            "org.jspecify..",
            "jdk.incubator.vector",
            "com.sun.management")
        .allowEmptyShould(true)
        .check(PRODUCT);
  }

  @Test
  void nothingOutsideTheVectorBackEndWouldMakeAnOlderJavaLoadIt() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..simd.vector")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..simd.vector", "jdk..")
        .check(PRODUCT);
  }

  @Test
  void onlyHostsUseImageJ() {
    noClasses()
        .that()
        .resideOutsideOfPackages("shiftable.cli..", "shiftable.imagej..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("ij..")
        .allowEmptyShould(true)
        .check(PRODUCT);
  }

  @Test
  void onlyTheCommandLineUsesLibrariesThatFijiLacks() {
    noClasses()
        .that()
        .resideOutsideOfPackage("shiftable.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "com.twelvemonkeys..")
        .check(PRODUCT);
  }
}
