package io.pickmix.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.pickmix.v1.Group;
import io.pickmix.v1.Item;
import io.pickmix.v1.Space;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpaceBuilderTest {
  private static final Space SPACE =
      new SpaceBuilder()
          .item("search", 1, 100)
          .logScale("search")
          .item("posts", 0, 100)
          .item("reels", 0, 100)
          .required("search")
          .group(
              Group.newBuilder().setName("social").addAllItems(List.of("posts", "reels")).build())
          .choices("tone", "plain", "playful")
          .onlyWith("tone", "posts")
          .build();

  @Test
  void anUneditedSpaceStaysAsItIs() {
    assertThat(new SpaceBuilder(SPACE).build()).isEqualTo(SPACE);
  }

  @Test
  void aNewRangeKeepsTheRulesAboutItsItemOrKnob() {
    Space edited = new SpaceBuilder(SPACE).item("search", 0, 200).choices("tone", "a", "b").build();

    assertThat(edited.getItems(0).getRequired()).isTrue();
    assertThat(edited.getItems(0).getAmount().getLog()).isFalse();
    assertThat(edited.getKnobs(0).getChoicesList()).containsExactly("a", "b");
    assertThat(edited.getKnobs(0).getOnlyWithList()).containsExactly("posts");
  }

  @Test
  void aRetiredItemLeavesItsGroupWhichEndsWithTheLast() {
    SpaceBuilder space = new SpaceBuilder(SPACE).retire("reels");

    assertThat(space.build().getGroups(0).getItemsList()).containsExactly("posts");
    assertThat(space.retire("posts").build().getGroupsList()).isEmpty();
  }

  @Test
  void picksFallWithARetiredItemUnlessAnotherTakesItsPlace() {
    Group both = Group.newBuilder().setName("g").addItems("a").addItems("b").setMinPicks(2).build();
    SpaceBuilder space =
        new SpaceBuilder().item("a").item("b").minPicks(2).maxPicks(2).group(both).retire("a");

    assertThat(space.build())
        .returns(1, Space::getMinPicks)
        .returns(1, Space::getMaxPicks)
        .returns(1, built -> built.getGroups(0).getMinPicks());
    assertThat(space.item("c").build())
        .returns(2, Space::getMinPicks)
        .returns(2, Space::getMaxPicks);
  }

  @Test
  void rulesCanBeLifted() {
    Space edited = new SpaceBuilder(SPACE).required().ungroup("social").onlyWith("tone").build();

    assertThat(edited.getItemsList()).hasSize(3).noneMatch(Item::getRequired);
    assertThat(edited.getGroupsList()).isEmpty();
    assertThat(edited.getKnobs(0).getOnlyWithList()).isEmpty();
  }

  @Test
  void aRuleAboutWhatIsNotThereIsRefused() {
    SpaceBuilder space = new SpaceBuilder(SPACE);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> space.required("radio"))
        .withMessageContaining("no item \"radio\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> space.logScale("tone"))
        .withMessageContaining("no range for \"tone\"");
    assertThat(space.build()).isEqualTo(SPACE);
  }
}
