/** Runs in the page. Makes answers and frames late, so that a race which is rare shows most times. */
export function slowDown(): void {
  const FRAME = 150;
  const ANSWER = 400;
  const { fetch } = window;
  const later = window.setTimeout.bind(window);
  window.fetch = async (...request) => {
    const response = await fetch(...request);
    await new Promise((resolve) => later(resolve, ANSWER));
    return response;
  };
  // Angular draws at the next frame or the next timer, whichever is first.
  Object.assign(window, {
    setTimeout: (work: TimerHandler, delay?: number, ...rest: unknown[]) =>
      later(work, delay || FRAME, ...rest),
    requestAnimationFrame: (draw: FrameRequestCallback) =>
      later(() => draw(performance.now()), FRAME),
  });
}
