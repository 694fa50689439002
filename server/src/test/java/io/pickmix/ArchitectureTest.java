package io.pickmix;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

@AnalyzeClasses(packages = "io.pickmix", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
  private static final String[] PURE = {
    "io.pickmix.core..", "io.pickmix.space..", "io.pickmix.learn.."
  };
  private static final String[] GENERATED_OR_CLIENT = {
    "io.pickmix.v1..", "io.pickmix.internal..", "io.pickmix.client.."
  };

  @ArchTest
  static final ArchRule THE_CORE_KNOWS_NO_RPC_GUAVA_SQL_THREADS_OR_CLOCKS =
      noClasses()
          .that()
          .resideInAnyPackage(PURE)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              "io.grpc..",
              "com.google.protobuf..",
              "com.google.common..",
              "io.pickmix.v1..",
              "java.sql..",
              "java.time..",
              "java.util.concurrent..")
          .orShould()
          .dependOnClassesThat()
          .belongToAnyOf(Thread.class, ThreadLocal.class, java.util.Random.class)
          .orShould()
          .callMethod(System.class, "nanoTime")
          .orShould()
          .callMethod(System.class, "currentTimeMillis")
          .orShould()
          .callMethod(Math.class, "random");

  @ArchTest
  static final ArchRule THE_SEARCH_SEES_NO_WEIGHTS =
      noClasses()
          .that()
          .resideInAPackage("io.pickmix.learn.adaptive.search..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              "io.pickmix.learn.adaptive.regression..", "io.pickmix.learn.gaussian..");

  @ArchTest
  static final ArchRule ONLY_THE_STORE_KNOWS_SQL =
      noClasses()
          .that()
          .resideOutsideOfPackage("io.pickmix.store..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("java.sql..");

  @ArchTest
  static final ArchRule BEHIND_THE_SERVICE_NOTHING_KNOWS_GRPC =
      noClasses()
          .that()
          .resideInAnyPackage(
              "io.pickmix.shard..",
              "io.pickmix.rounds..",
              "io.pickmix.wire..",
              "io.pickmix.store..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("io.grpc..");

  @ArchTest
  static final ArchRule ONLY_THE_CLUSTER_KNOWS_PEKKO =
      noClasses()
          .that()
          .resideOutsideOfPackage("io.pickmix.shard.cluster..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("org.apache.pekko..");

  /** With rpc using shard, shard using rounds, and so on, this keeps a round flowing one way. */
  @ArchTest
  static final ArchRule PACKAGES_FORM_NO_CYCLE =
      slices().matching("io.pickmix.(*)..").should().beFreeOfCycles();

  /** Here each package counts alone, apart from those within it. */
  @ArchTest
  static final ArchRule NESTED_PACKAGES_FORM_NO_CYCLE =
      slices().matching("io.pickmix.(**)").should().beFreeOfCycles();

  @ArchTest
  static void noTwoClassesShareAName(JavaClasses classes) {
    Map<String, List<String>> byName =
        classes.stream()
            .filter(JavaClass::isTopLevelClass)
            .filter(not(resideInAnyPackage(GENERATED_OR_CLIENT)))
            .filter(type -> !type.getSimpleName().equals("package-info"))
            .collect(
                Collectors.groupingBy(
                    JavaClass::getSimpleName,
                    Collectors.mapping(JavaClass::getName, Collectors.toList())));

    assertThat(byName).containsKeys("AdaptiveLearner", "HostedLearner");
    assertThat(byName.values().stream().filter(names -> names.size() > 1)).isEmpty();
  }
}
