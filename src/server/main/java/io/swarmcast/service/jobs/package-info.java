/** Jobs that outlive a process: how they are described, taken in, run and resumed. */
@NullMarked
package io.swarmcast.service.jobs;

import org.jspecify.annotations.NullMarked;
