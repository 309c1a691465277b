/** A least-squares slope that several stretches share, each with an intercept of its own. */
export class PooledSlope {
  private count = 0;
  private total = 0;
  private meanX = 0;
  private meanY = 0;
  private xx = 0;
  private xy = 0;
  private yy = 0;

  add(x: number, y: number): void {
    const [dx, dy] = [x - this.meanX, y - this.meanY];
    const weight = this.count / ++this.count;
    this.total++;
    this.meanX += dx / this.count;
    this.meanY += dy / this.count;
    this.xx += weight * dx * dx;
    this.xy += weight * dx * dy;
    this.yy += weight * dy * dy;
  }

  startStretch(): void {
    this.count = 0;
    this.meanX = 0;
    this.meanY = 0;
  }

  slope(): number {
    return this.xy / this.xx;
  }

  scatter(): number {
    return Math.sqrt(Math.max(0, this.yy - this.xy * this.slope()) / this.total);
  }
}
