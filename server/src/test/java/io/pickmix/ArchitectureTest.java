package io.pickmix;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

@AnalyzeClasses(packages = "io.pickmix", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
  private static final String[] PURE = {"io.pickmix.space..", "io.pickmix.learn.."};

  @ArchTest
  static final ArchRule SPACES_AND_LEARNERS_KNOW_NO_RPC_SQL_THREADS_OR_CLOCKS =
      noClasses()
          .that()
          .resideInAnyPackage(PURE)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              "io.grpc..",
              "com.google.protobuf..",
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
}
