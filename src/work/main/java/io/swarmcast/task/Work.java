package io.swarmcast.task;

/** What any node can be asked to do: one heavy step, or all the steps for one series or group. */
public sealed interface Work permits Task, WorkUnit {}
