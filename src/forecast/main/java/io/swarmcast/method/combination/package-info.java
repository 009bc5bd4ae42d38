/** What the pipeline knows of a method that mixes others: its members' evidence and weights. */
@NullMarked
package io.swarmcast.method.combination;

import org.jspecify.annotations.NullMarked;
