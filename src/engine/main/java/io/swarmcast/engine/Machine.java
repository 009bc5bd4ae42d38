package io.swarmcast.engine;

/**
 * The threads and the heap that training may use. A worker for several services has a pool for
 * each, and they share one of these.
 */
public final class Machine {
  final EngineOptions options;
  final ThreadPermits cores;
  final MemoryBudget memory = new MemoryBudget(Runtime.getRuntime().maxMemory() / 4);

  public Machine(EngineOptions options) {
    this.options = options;
    cores = new ThreadPermits(options.threads());
  }

  public EngineOptions options() {
    return options;
  }
}
