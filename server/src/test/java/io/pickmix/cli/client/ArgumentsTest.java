package io.pickmix.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pickmix.cli.console.CommandFailure;
import io.pickmix.client.Action;
import io.pickmix.client.SpaceBuilder;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** These parse arguments, and connect to nothing. */
class ArgumentsTest {
  private static final ActionText ACTIONS =
      new ActionText(
          new SpaceBuilder()
              .item("tv, late", 0, 9)
              .item("a=b", 0, 9)
              .item("sign")
              .knob("k", 0, 1)
              .build());

  @ParameterizedTest
  @ValueSource(strings = {"7650", "7650:7650", "127.0.0.1:7650,7651"})
  void aPortAloneIsNotTakenForAHost(String address) {
    ServerOptions options = CommandLine.populateCommand(new ServerOptions(), "--server", address);

    assertThatThrownBy(options::builder)
        .isInstanceOf(CommandFailure.class)
        .hasMessageStartingWith("--server")
        .hasMessageContaining("HOST:PORT");
  }

  @Test
  void anActionIsTypedAsItIsListed() {
    Action action =
        new Action(Map.of("tv, late", 2.5, "a=b", 0.0, "sign", 0.0), Map.of("k", 1.0), Map.of());

    assertThat(Action.fromProto(ACTIONS.parse("--plan", ACTIONS.line(action.toProto()))))
        .isEqualTo(action);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"k=1,radio=2|radio=2", "k=1,k=2|twice", "k|needs a number", "sign=3|has no amount"})
  void aSlipInAnActionIsNamed(String text, String message) {
    assertThatThrownBy(() -> ACTIONS.parse("--plan", text))
        .hasMessageContainingAll("--plan", message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"heat", "=3", "heat=3,sky=rain"})
  void aFeatureNeedsOneNameAndOneValue(String text) {
    ContextOptions options = CommandLine.populateCommand(new ContextOptions(), "--context", text);

    assertThatThrownBy(options::features).hasMessageStartingWith("--context");
  }
}
