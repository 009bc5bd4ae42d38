package io.swarmcast.task;

/**
 * What any node can be asked to do: one heavy step, all the steps for a series or a group, or those
 * for a partition.
 */
public sealed interface Work permits Task, StageWork {}
