package io.pickmix.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.pickmix.v1.Learner;
import org.junit.jupiter.api.Test;

class ItemPageTest {
  @Test
  void theFirstPageHasTheBestActionsItemsHoweverLittleTheyContribute() {
    Learner.Builder learner = Learner.newBuilder();
    for (int i = 0; i < 200; i++) {
      learner.getSpecBuilder().getSpaceBuilder().addItemsBuilder().setName("item " + i);
      learner.getInsightBuilder().addItemsBuilder().getContributionBuilder().setValue(i);
    }
    learner.getBestBuilder().addPicksBuilder().setItem("item 3");

    assertThat(ItemPage.of(learner.build(), new ItemPage.Wanted("", 1)).items())
        .map(entry -> entry.item().getName())
        .hasSize(ItemPage.SIZE)
        .startsWith("item 3", "item 189")
        .endsWith("item 199");
  }
}
