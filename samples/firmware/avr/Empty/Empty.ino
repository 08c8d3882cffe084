// The sketch that sizes are measured against.

void setup() {
}

void loop() {
}
