package dev.latchkey.client.internal.problem;

/** Carries a failure to the place where it becomes an outcome or a status. */
public final class ProblemException extends Exception {
  private final ProblemDetail problem;

  public ProblemException(ProblemCode code, Object... arguments) {
    this(code.with(arguments));
  }

  public ProblemException(ProblemDetail problem) {
    super(problem.code().name());
    this.problem = problem;
  }

  public ProblemDetail problem() {
    return problem;
  }

  public ProblemCode code() {
    return problem.code();
  }

  /** Whether the server gave no answer of its own, so that it may or may not have acted. */
  public boolean isOutage() {
    return code().isNetworkFailure() || code() == ProblemCode.SERVER_ERROR;
  }

  public void rethrowUnless(ProblemCode handled) throws ProblemException {
    if (code() != handled) {
      throw this;
    }
  }
}
