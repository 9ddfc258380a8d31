import { Complain, nameOf } from './complaints';
import { GRACE, MAX_WAITING, Outlet, RequestEventSink } from './request-event';

/** Calls the sink within the request, where a tracer finds its span, and does not wait for it. */
export function functionOutlet(sink: RequestEventSink, complain: Complain): Outlet {
  const underWay = new Set<Promise<unknown>>();
  return {
    send(event): void {
      if (underWay.size >= MAX_WAITING)
        return complain(
          'full',
          `Events are dropped: ${MAX_WAITING} calls of the events function have not ended. Give it a time limit.`,
        );
      const call = new Promise((resolve) => resolve(sink(event)))
        .catch((error) =>
          complain('sink', `The events function threw ${nameOf(error)}, so an event is lost.`),
        )
        .finally(() => underWay.delete(call));
      underWay.add(call);
    },
    close: () =>
      new Promise((resolve) => {
        const deadline = setTimeout(resolve, GRACE);
        Promise.allSettled(underWay).then(() => resolve(clearTimeout(deadline)));
      }),
  };
}
