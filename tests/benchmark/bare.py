"""The product's URLs with one more: a bare authenticated DRF insert. Run as a module, it is `railops` with that URL."""

import os

if __name__ == "__main__":
    from django.conf import settings

    from railops import cli

    os.environ["DJANGO_SETTINGS_MODULE"] = "railops.settings"
    settings.ROOT_URLCONF = "tests.benchmark.bare"
    cli.main()
else:
    from django.urls import path
    from rest_framework import serializers
    from rest_framework.response import Response
    from rest_framework.views import APIView

    from railops import urls
    from railops.timetable.models import Train

    class Row(serializers.Serializer):
        number, name = serializers.CharField(), serializers.CharField()

    class Insert(APIView):
        def post(self, request):
            row = Row(data=request.data)
            row.is_valid(raise_exception=True)
            return Response({"id": Train.objects.create(**row.validated_data).pk}, 201)

    urlpatterns = [path("api/v1/bare/", Insert.as_view()), *urls.urlpatterns]
