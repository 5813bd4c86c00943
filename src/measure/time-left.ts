/** The planned time of the points to come, corrected by how the finished ones overran their plan. */
export class TimeLeft {
  private overrunS = 0;
  private measuredCount = 0;

  constructor(private readonly expectedDurationsS: readonly number[]) {}

  estimateS(pointIndex: number, elapsedS: number, isPointOver: boolean): number {
    const [expectedS = 0, ...laterS] = this.expectedDurationsS.slice(pointIndex);
    if (isPointOver && expectedS > 0) {
      this.overrunS += elapsedS - expectedS;
      this.measuredCount += 1;
    }
    const meanOverrunS = this.overrunS / Math.max(this.measuredCount, 1);
    const corrected = (planS: number): number =>
      planS > 0 ? Math.max(0, planS + meanOverrunS) : 0;
    const thisPointS = isPointOver ? 0 : Math.max(0, corrected(expectedS) - elapsedS);
    return laterS.reduce((sumS, planS) => sumS + corrected(planS), thisPointS);
  }
}
