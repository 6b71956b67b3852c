CREATE INDEX "alerts_resident_id_raised_at_id_idx" ON "alerts"("resident_id", "raised_at", "id");
