package dev.latchkey.server.harness;

import static dev.latchkey.testing.Prerequisite.MONGOD;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips the repeat on MongoDB where there is none. */
public final class StoreIsAvailable implements ExecutionCondition {
  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    return TestWorld.wantsMongod() && !MONGOD.isMet()
        ? ConditionEvaluationResult.disabled(MONGOD.advice())
        : ConditionEvaluationResult.enabled("The store is there");
  }
}
