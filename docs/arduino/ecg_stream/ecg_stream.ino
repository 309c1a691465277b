// Streams an AD8232, or any analog ECG front end, to Eupnea's "Arduino or AD8232" device.
// Wiring: OUTPUT to A0, LO+ to pin 10, LO- to pin 11. Without LO pins, tie 10 and 11 to ground.

const int ECG_PIN = A0;
const int LEADS_OFF_PINS[] = {10, 11};
const unsigned long RATE_HZ = 250;
const unsigned long PERIOD_US = 1000000UL / RATE_HZ;

unsigned long last_us = 0;
byte counter = 0;

void setup() {
  Serial.begin(115200);
  for (int pin : LEADS_OFF_PINS) pinMode(pin, INPUT);
  last_us = micros();
}

void loop() {
  // Ticks come from the microsecond timer, so printing takes no time from them. If some were missed,
  // the counter skips as many, and Eupnea shows a gap.
  const unsigned long ticks = (micros() - last_us) / PERIOD_US;
  if (ticks == 0) return;
  last_us += ticks * PERIOD_US;
  counter += ticks;

  const int sample = analogRead(ECG_PIN);
  if (digitalRead(LEADS_OFF_PINS[0]) || digitalRead(LEADS_OFF_PINS[1])) {
    Serial.println("!");
    return;
  }
  Serial.print("n:");
  Serial.print(counter);
  Serial.print(",hz:");
  Serial.print(RATE_HZ);
  Serial.print(",ecg:");
  Serial.println(sample);
}
