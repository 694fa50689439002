package io.pickmix.cli.client;

import io.pickmix.space.InvalidInputException;
import io.pickmix.table.TextFile;
import io.pickmix.v1.LearnerSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Reads a learner's spec from YAML, or from JSON, which is a kind of YAML. */
final class SpecFile {
  private static final int MAX_ALIASES = 10_000;

  private SpecFile() {}

  static LearnerSpec read(Path path, Consumer<String> notices) throws IOException {
    TextFile file = TextFile.read(path);
    file.notices().forEach(notices);
    return parse(file);
  }

  static LearnerSpec parse(TextFile file) {
    LearnerSpec.Builder spec = LearnerSpec.newBuilder();
    new MessageReader(file.name()).merge(compose(file), "", spec);
    return spec.build();
  }

  /** Nodes keep each value's own text and line, so an item called 007 or "no" stays just that. */
  private static Node compose(TextFile file) {
    // JSON may be indented with tabs, which YAML forbids. It has none inside its strings.
    String text =
        file.text().stripLeading().startsWith("{") ? file.text().replace('\t', ' ') : file.text();
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new CoreSchema())
            .setCodePointLimit(TextFile.MAX_BYTES)
            .setMaxAliasesForCollections(MAX_ALIASES)
            .build();
    try {
      return new Compose(settings)
          .composeString(text)
          .orElseThrow(() -> new InvalidInputException(file.name(), "is empty"));
    } catch (MarkedYamlEngineException e) {
      String line = e.getProblemMark().map(mark -> ", line " + (mark.getLine() + 1)).orElse("");
      // Such a problem is the second half of a sentence.
      String why =
          e.getProblem().startsWith("but ")
              ? e.getContext() + ", " + e.getProblem()
              : e.getProblem();
      throw new InvalidInputException(file.name() + line, "is not valid YAML or JSON: " + why);
    } catch (YamlEngineException e) {
      throw new InvalidInputException(file.name(), "is not valid YAML or JSON: " + e.getMessage());
    } catch (StackOverflowError e) {
      throw new InvalidInputException(file.name(), "is nested too deeply to be a spec");
    }
  }
}
